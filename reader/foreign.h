/* Names the files that are not what their names say. */
#ifndef READER_FOREIGN_H
#define READER_FOREIGN_H

/* Why a file that starts with this text cannot be read; NULL if it is nothing that we know. */
const char *foreign_format(const char *text);

#endif
