/* Deflate with no search for matches, for data that has few.
 *
 * A shaded surface filters to small numbers in no pattern. Searching them takes a general
 * compressor five times as long as coding them, and gains nothing. */
#ifndef IMAGE_HUFFMAN_H
#define IMAGE_HUFFMAN_H

#include "base/buffer.h"
#include "base/kernel.h"

/* As deflater_append, with a Huffman code and runs of zeros alone. Returns false, having done
 * nothing, if the data is so regular that a search would pay. */
typedef bool HuffmanKernel(const uint8_t *bytes, size_t size, Buffer *out);
HuffmanKernel KERNEL_COPIES(huffman_append);

#endif
