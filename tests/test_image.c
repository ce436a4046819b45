/* Image files. libpng is the judge of what we write, and the author of what we read. */
#include "image/codec.h"
#include "image/deflate.h"
#include "image/huffman.h"
#include "tests/support.h"

#include <png.h>
#include <sys/mman.h>
#include <zlib.h>

static VtkshotImage *random_image(int width, int height, int channels, int kind) {
    VtkshotImage *image = blank_image(width, height, channels);
    uint8_t level = 0;
    for (size_t i = 0; i < image_stride(image) * (size_t)height; i++) {
        const bool gap = kind == 1 && i / 7 % 400 < i / 2800 % 400; /* zero runs of every length */
        const int spread = kind == 3 ? (int)pow(256, pow(random_unit(), 8)) : 3;
        level = (uint8_t)(kind == 0 ? random_below(256) : level + random_below(spread + 1));
        image->pixels[i] = gap || (kind == 2 && random_below(50) > 0) ? 0 : level;
    }
    return image;
}

TEST(what_is_written_reads_back) {
    static const int sizes[][2] = {{1, 1}, {2, 700}, {5, 3}, {701, 390}, {40000, 4}};
    for (int round = 0; round < 20; round++) {
        const VtkshotImage *image =
            random_image(sizes[round % 5][0], sizes[round % 5][1], 3 + round % 3 / 2, round % 4);
        use_simd((Simd)(round % SIMD_COUNT));
        assert_true(vtkshot_image_write(image, "one.png", options_of("threads=1"), NULL));
        assert_true(vtkshot_image_write(image, "three.png", options_of("threads=3"), NULL));
        assert_memory_equal(image_at("one.png")->pixels, image->pixels,
                            image_stride(image) * (size_t)image->height);
        must("cmp one.png three.png");
    }
    const VtkshotImage *image = random_image(33, 20, 3, 1);
    assert_true(vtkshot_image_write(image, "best.png", options_of("compression=best"), NULL));
    assert_true(vtkshot_image_write(image, "plain.PPM", NULL, NULL));
    assert_int_equal(count_differences(image, image_at("best.png"), 0), 0);
    assert_int_equal(count_differences(image, image_at("plain.PPM"), 0), 0);
    assert_memory_equal(read_file("plain.PPM", NULL), "P6\n33 20\n255\n", 13);
}

/* ISA-L's state is plain memory. It is put at one address for each slot of its hash table, and
 * at first filled with stale numbers. zlib's cannot move, and is only used again. */
TEST(the_bytes_of_a_file_are_the_same_on_every_set) {
    must("for simd in scalar sse4 avx2 avx512; do VTKSHOT_SIMD=$simd vtkshot render data/knot.vtk "
         "--size 300x200 -o $simd.png && cmp scalar.png $simd.png || exit; done");
}

TEST(pages_join_into_one_file) {
    const VtkshotImage *whole = render(mesh_at("data/knot.vtk"), "size=211x150");
    for (ImageFormat format = FORMAT_PNG; format <= FORMAT_PPM; format++) {
        Encoder encoder = {0};
        Buffer file = {0};
        for (int top = 0; top < whole->height; top += 64) {
            VtkshotImage band = *whole;
            band.pixels = image_pixel(whole, 0, top);
            band.dirty += top;
            band.height = int_min(64, whole->height - top);
            assert_true(image_encode_band(&encoder, (ImageBand){&band, top}, whole->height, format,
                                          NULL, NULL));
            buffer_append(&file, encoder.file.bytes, encoder.file.size);
        }
        encoder_free(&encoder);
        write_file("joined", keep(file.bytes), file.size);
        assert_int_equal(count_differences(whole, image_at("joined"), 0), 0);
    }
}

TEST(compressed_bytes_depend_on_the_data_alone) {
    enum { PLACES = 1 << 13, STEP = 1 << 16, STATE_SIZE = 1 << 20, STALE_ROUNDS = 16 };
    const size_t arena_size = (size_t)PLACES * STEP + STATE_SIZE;
    uint8_t *arena = mmap(NULL, arena_size, PROT_READ | PROT_WRITE,
                          MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    assert_true(arena != MAP_FAILED);
    uint8_t data[9000];
    for (size_t i = 0; i < sizeof data; i++)
        data[i] = i < 40 ? (uint8_t)random_below(256) : data[i % 38 + 2];
    const bool movable = strcmp(deflate_library(), "ISA-L") == 0;
    Deflater *deflater = deflater_new();
    Buffer first = {0}, again = {0};
    deflater_append(deflater, data, sizeof data, &first);
    for (size_t place = 0; place < PLACES; place++) {
        uint16_t *memory = (uint16_t *)(arena + place * STEP);
        for (size_t i = 0; place < STALE_ROUNDS && i < STATE_SIZE / sizeof *memory; i++)
            memory[i] = (uint16_t)place;
        again.size = 0;
        deflater_append(movable ? (Deflater *)memory : deflater, data, sizeof data, &again);
        REQUIRE(again.size == first.size && memcmp(again.bytes, first.bytes, first.size) == 0,
                "the bytes differ at place %zu", place);
        madvise(memory, STEP, MADV_DONTNEED);
    }
    buffer_free(&first);
    buffer_free(&again);
    deflater_free(deflater);
    munmap(arena, arena_size);
}

TEST(pngcheck_accepts_every_kind_of_band) {
    if (shell("command -v pngcheck").status != 0)
        skip();
    must("set -e; vtkshot render data/ -o out/ --size 500x400; vtkshot render data/knot.vtk -o "
         "out/clear.png --background transparent\n"
         "vtkshot render data/knot.vtk -o out/best.png --size 99x99 --compression best; pngcheck "
         "out/*.png");
}

static void write_with_libpng(int type, int depth, const void *row, bool interlaced, bool keyed) {
    static const png_color palette[2] = {{10, 20, 30}, {40, 50, 60}};
    static const png_byte alphas[1] = {70};
    FILE *file = fopen("in.png", "wbe");
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
    png_infop info = png_create_info_struct(png);
    png_init_io(png, file);
    png_set_IHDR(png, info, 2, 9, depth, type, interlaced, 0, 0);
    png_set_gAMA(png, info, 1.0);
    if (type == PNG_COLOR_TYPE_PALETTE)
        png_set_PLTE(png, info, palette, 2);
    if (keyed)
        png_set_tRNS(png, info, alphas, 1, NULL);
    png_write_info(png, info);
    for (int i = 9 * png_set_interlace_handling(png); i > 0; i--)
        png_write_row(png, row);
    png_write_end(png, NULL);
    png_destroy_write_struct(&png, &info);
    fclose(file);
}

TEST(every_kind_of_png_is_read) {
    static const struct {
        int type, depth;
        const char *row;
        bool keyed;
        Color left, right;
    } kinds[] = {
        {PNG_COLOR_TYPE_GRAY, 1, "\x40", false, 0xFF000000, 0xFFFFFFFF},
        {PNG_COLOR_TYPE_GRAY, 4, "\x1A", false, 0xFF111111, 0xFFAAAAAA},
        {PNG_COLOR_TYPE_GRAY, 16, "\x12\x12\xFF\xFF", false, 0xFF121212, 0xFFFFFFFF},
        {PNG_COLOR_TYPE_GRAY_ALPHA, 8, "\x05\x06\x07\x08", false, 0x06050505, 0x08070707},
        {PNG_COLOR_TYPE_PALETTE, 2, "\x10", false, 0xFF1E140A, 0xFF3C3228},
        {PNG_COLOR_TYPE_PALETTE, 8, "\x00\x01", true, 0x461E140A, 0xFF3C3228},
        {PNG_COLOR_TYPE_RGB, 16, "\1\1\2\2\3\3\4\4\5\5\6\6", false, 0xFF030201, 0xFF060504},
        {PNG_COLOR_TYPE_RGBA, 8, "\1\2\3\4\5\6\7\10", false, 0x04030201, 0x08070605},
    };
    for (size_t i = 0; i < 2 * COUNT_OF(kinds); i++) {
        write_with_libpng(kinds[i / 2].type, kinds[i / 2].depth, kinds[i / 2].row, i % 2,
                          kinds[i / 2].keyed);
        const VtkshotImage *image = image_at("in.png");
        for (int row = 0; row < 9; row++)
            assert_true(pixel_at(image, 0, row) == kinds[i / 2].left &&
                        pixel_at(image, 1, row) == kinds[i / 2].right);
    }
}

TEST(every_kind_of_pnm_is_read) {
    static const struct {
        const char *file;
        uint32_t left, right;
    } kinds[] = {{"P1 2 1 10", 0, 0xFFFFFF},
                 {"P2\n# note\n2 1\n15\n1 15\n", 0x111111, 0xFFFFFF},
                 {"P3\r\n2 1\r\n255\r\n1 2 3 4 5 6", 0x010203, 0x040506},
                 {"P4\n2 1\n\x40", 0xFFFFFF, 0},
                 {"P5 2 1 65535\n\x12\x12\xFF\xFF", 0x121212, 0xFFFFFF},
                 {"P6\n2 1\n255\n\n #456", 0x0A2023, 0x343536},
                 {"P6\r\n2 1\r\n255\r\n123456", 0x313233, 0x343536}};
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        write_text("in.pnm", kinds[i].file);
        assert_int_equal(hex_at(image_at("in.pnm"), 0, 0), kinds[i].left);
        assert_int_equal(hex_at(image_at("in.pnm"), 1, 0), kinds[i].right);
    }
}

static const char *image_error(const void *bytes, size_t size) {
    VtkshotError error;
    write_file("bad", bytes, size);
    assert_null(vtkshot_image_read("bad", &error));
    assert_memory_equal(error.message, "bad: ", 5);
    return text_of("%s", error.message);
}

TEST(damaged_images_are_refused) {
    const char *const paths[] = {"whole.png", "whole.ppm"};
    for (size_t i = 0, size = 0; i < COUNT_OF(paths); i++) {
        assert_true(vtkshot_image_write(random_image(3, 3, 3, 0), paths[i], NULL, NULL));
        const char *bytes = read_file(paths[i], &size);
        for (size_t length = 4; length < size; length++)
            assert_holds(image_error(bytes, length), "truncated");
    }
    assert_holds(image_error("", 0), "empty");
    assert_holds(image_error("GIF89a", 6), "not a PNG or PNM");
    assert_holds(image_error("P6 30000 30000 255\n", 19), "truncated");
    assert_holds(image_error("P6 999999 1 255\n", 16), "over the limit");
    assert_holds(image_error("P2 1 1 3 4", 10), "above the declared");
}

/* Frequencies that fall geometrically make the deepest tree, and the rarest bytes end up side by
 * side, where four codes that were too long would overflow the writer. */
TEST(very_uneven_bytes_get_codes_that_inflate) {
    enum { SIZE = 1 << 18 };
    uint8_t *bytes = keep(malloc(SIZE)), *back = keep(malloc(SIZE));
    for (int round = 0; round < 24; round++) {
        const size_t size = SIZE >> round % 4;
        for (size_t i = 0; i < size; i++)
            bytes[i] = (uint8_t)(1 + log(1 - random_unit()) / log(0.45 + 0.02 * round));
        for (size_t i = 0; i < 96; i++)
            bytes[16 + i] = (uint8_t)(255 - i);
        Buffer packed = {0};
        assert_true(KERNEL_CHOOSE(huffman_append)(bytes, size, &packed));
        z_stream stream = {.next_in = keep(packed.bytes),
                           .avail_in = (uInt)packed.size,
                           .next_out = back,
                           .avail_out = SIZE};
        assert_int_equal(inflateInit2(&stream, -MAX_WBITS), Z_OK);
        const int status = inflate(&stream, Z_SYNC_FLUSH);
        inflateEnd(&stream);
        assert_true(status == Z_OK && stream.total_out == size);
        assert_memory_equal(back, bytes, size);
    }
}

RUN_TESTS(CASE(what_is_written_reads_back), CASE(pages_join_into_one_file),
          CASE(the_bytes_of_a_file_are_the_same_on_every_set),
          CASE(compressed_bytes_depend_on_the_data_alone),
          CASE(pngcheck_accepts_every_kind_of_band), CASE(every_kind_of_png_is_read),
          CASE(every_kind_of_pnm_is_read), CASE(damaged_images_are_refused),
          CASE(very_uneven_bytes_get_codes_that_inflate))
