/* The files of browser/, each with a NUL. The build makes them: see lib/write/page/assets.cmake. */
#ifndef FP_WRITE_PAGE_ASSETS_H
#define FP_WRITE_PAGE_ASSETS_H

extern const unsigned char FP_PAGE_STYLE[];
extern const unsigned char FP_PAGE_BODY[];
extern const unsigned char FP_PAGE_MAP_SCRIPT[];
extern const unsigned char FP_PAGE_EMBEDDING_SCRIPT[];

#endif
