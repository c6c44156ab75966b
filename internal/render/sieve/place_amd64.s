//go:build !purego

#include "textflag.h"

// This is view.placeEach, for eight positions at once. It rounds as that does.

// The places of view's fields.
#define MODEL_VIEW 0
#define PROJECTION 64
#define SCALE 128
#define CENTRE 136

#define NOT_LESS $0x15 // or not a number

#define ONE Y13
#define ZERO Y14
#define REACH_SQUARED Y15

// LOAD takes two positions. Their order is the one that interleaving x and y undoes.
#define LOAD(low, high, X, Y) VMOVUPS (16*low)(SI), X; VINSERTF128 $1, (16*high)(SI), Y, Y

#define TERM(offset, factor, to) VBROADCASTSS (offset)(R8), to; VMULPS factor, to, to

// ROW multiplies by one row of a matrix.
#define ROW(matrix, row, x, y, z, w, to) \
	TERM(matrix+4*row, x, to);                         \
	TERM(matrix+4*row+16, y, Y8); VADDPS Y8, to, to;   \
	TERM(matrix+4*row+32, z, Y8); VADDPS Y8, to, to;   \
	TERM(matrix+4*row+48, w, Y8); VADDPS Y8, to, to

// TO_WINDOW maps one axis, and sets all the bits of the lanes in Y2, which makes them NaN.
#define TO_WINDOW(axis, Y) \
	TERM(SCALE+4*axis, Y, Y8);               \
	VBROADCASTSS (CENTRE+4*axis)(R8), Y;     \
	VADDPS       Y8, Y, Y; VORPS Y2, Y, Y

DATA one<>+0(SB)/4, $0x3F800000
GLOBL one<>(SB), RODATA|NOPTR, $4
DATA reachSquared<>+0(SB)/4, $0x41800000
GLOBL reachSquared<>(SB), RODATA|NOPTR, $4

// func placeAVX2(v *view, corners *corner, positions *linear.Vec4, groups int)
TEXT ·placeAVX2(SB), NOSPLIT, $0-32
	MOVQ         v+0(FP), R8
	MOVQ         corners+8(FP), DI
	MOVQ         positions+16(FP), SI
	MOVQ         groups+24(FP), CX
	VBROADCASTSS one<>(SB), ONE
	VBROADCASTSS reachSquared<>(SB), REACH_SQUARED
	VXORPS       ZERO, ZERO, ZERO

next:
	// The coordinates, one to a register, in Y0 to Y3.
	LOAD(0, 2, X0, Y0); LOAD(1, 3, X1, Y1); LOAD(4, 6, X2, Y2); LOAD(5, 7, X3, Y3)
	VUNPCKLPS Y1, Y0, Y4; VUNPCKHPS Y1, Y0, Y5
	VUNPCKLPS Y3, Y2, Y6; VUNPCKHPS Y3, Y2, Y7
	VUNPCKLPD Y6, Y4, Y0; VUNPCKHPD Y6, Y4, Y1
	VUNPCKLPD Y7, Y5, Y2; VUNPCKHPD Y7, Y5, Y3

	ROW(MODEL_VIEW, 0, Y0, Y1, Y2, Y3, Y4)
	ROW(MODEL_VIEW, 1, Y0, Y1, Y2, Y3, Y5)
	ROW(MODEL_VIEW, 2, Y0, Y1, Y2, Y3, Y6)
	ROW(MODEL_VIEW, 3, Y0, Y1, Y2, Y3, Y7)
	ROW(PROJECTION, 0, Y4, Y5, Y6, Y7, Y0)
	ROW(PROJECTION, 1, Y4, Y5, Y6, Y7, Y1)
	ROW(PROJECTION, 3, Y4, Y5, Y6, Y7, Y3)
	VDIVPS Y3, ONE, Y3
	VMULPS Y3, Y0, Y0
	VMULPS Y3, Y1, Y1

	// The lanes that are beyond reach or behind the eye.
	VMULPS Y0, Y0, Y2; VMULPS Y1, Y1, Y4; VADDPS Y4, Y2, Y2
	VCMPPS NOT_LESS, REACH_SQUARED, Y2, Y2
	VCMPPS NOT_LESS, Y3, ZERO, Y3
	VORPS  Y3, Y2, Y2

	TO_WINDOW(0, Y0)
	TO_WINDOW(1, Y1)
	VUNPCKLPS Y1, Y0, Y2; VMOVUPS Y2, (DI)
	VUNPCKHPS Y1, Y0, Y2; VMOVUPS Y2, 32(DI)

	ADDQ $128, SI
	ADDQ $64, DI
	SUBQ $1, CX
	JNE  next

	VZEROUPPER
	RET
