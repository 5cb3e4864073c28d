// 16 bits are too coarse for positions. A uniform must have the same precision in both stages,
// or the program does not link.
#ifndef GL_ES
#define HIGHP
#elif defined(GL_FRAGMENT_PRECISION_HIGH)
#define HIGHP highp
#else
#define HIGHP mediump
#endif
