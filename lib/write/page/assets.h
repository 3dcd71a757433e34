/* The files of page/, each with a NUL. The build makes them: see lib/io/assets.cmake. */
#ifndef FP_IO_WRITE_PAGE_H
#define FP_IO_WRITE_PAGE_H

extern const unsigned char FP_PAGE_STYLE[];
extern const unsigned char FP_PAGE_BODY[];
extern const unsigned char FP_PAGE_MAP_SCRIPT[];
extern const unsigned char FP_PAGE_EMBEDDING_SCRIPT[];

#endif
