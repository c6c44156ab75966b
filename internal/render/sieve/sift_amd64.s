//go:build !purego

#include "textflag.h"

// This is rules.drops, for eight triangles at once.

#define A_X Y0
#define A_Y Y1
#define B_X Y2
#define B_Y Y3
#define C_X Y4
#define C_Y Y5
#define DOUBT Y6
#define MINUS_DOUBT Y7
#define DROPPED Y8
#define MISSED Y9
#define AB Y10
#define BC Y11
#define CA Y12

#define LESS $0x11

// PAIR loads one corner of two triangles, as x, y, x, y.
#define PAIR(corner, triangle, X) \
	MOVWLZX (6*triangle+2*corner)(SI), AX;   \
	MOVWLZX (6*triangle+2*corner+6)(SI), BX; \
	VMOVSD  (R8)(AX*8), X;                   \
	VMOVHPS (R8)(BX*8), X, X

// CORNERS loads one corner of all eight.
#define CORNERS(corner, xs, ys) \
	PAIR(corner, 0, X12); PAIR(corner, 4, X14); VINSERTF128 $1, X14, Y12, Y12; \
	PAIR(corner, 2, X13); PAIR(corner, 6, X14); VINSERTF128 $1, X14, Y13, Y13; \
	VSHUFPS $0x88, Y13, Y12, xs;                                               \
	VSHUFPS $0xDD, Y13, Y12, ys

// SPAN leaves the first centre along an axis in Y13, and how far the bounds reach past it in Y14.
// It adds their size to DOUBT, notes in MISSED whether they hold at most two, and in AB whether none.
#define SPAN(a, b, c) \
	VMINPS   b, a, Y13; VMINPS c, Y13, Y13;                 \
	VMAXPS   b, a, Y14; VMAXPS c, Y14, Y14;                 \
	VSUBPS   Y13, Y14, Y12; VADDPS Y12, DOUBT, DOUBT;       \
	VSUBPS   Y15, Y13, Y13; VROUNDPS $10, Y13, Y13;         \
	VADDPS   Y15, Y14, Y14; VSUBPS Y13, Y14, Y14;           \
	VBROADCASTSS two<>(SB), Y12;                            \
	VCMPPS   LESS, Y12, Y14, Y12; VANDPS Y12, MISSED, MISSED; \
	VORPS    Y14, AB, AB;                                   \
	VSUBPS   Y13, a, a; VSUBPS Y13, b, b; VSUBPS Y13, c, c

// CROSS is that of the origin and two corners.
#define CROSS(ax, ay, bx, by, to) VMULPS bx, ay, Y13; VMULPS by, ax, to; VSUBPS Y13, to, to

// MISSES takes the lanes out of MISSED that may cover the centre for which AB, BC and CA stand.
#define MISSES \
	VMINPS BC, AB, Y13; VMINPS CA, Y13, Y13; VCMPPS LESS, MINUS_DOUBT, Y13, Y13; \
	VMAXPS BC, AB, Y14; VMAXPS CA, Y14, Y14; VCMPPS LESS, Y14, DOUBT, Y14;       \
	VANDPS Y13, MISSED, MISSED; VANDPS Y14, MISSED, MISSED

// STEP moves that centre by one, given the corners' coordinates along the other axis.
#define STEP(op, a, b, c) \
	VSUBPS b, a, Y13; op Y13, AB, AB; \
	VSUBPS c, b, Y13; op Y13, BC, BC; \
	VSUBPS a, c, Y13; op Y13, CA, CA

// KEEP copies a triangle, and moves past it if the next bit of DX is set.
#define KEEP(triangle) \
	MOVQ (6*triangle)(SI), AX; MOVQ AX, (DI); \
	SHRL $1, DX; SBBQ AX, AX; ANDQ $6, AX; ADDQ AX, DI

DATA two<>+0(SB)/4, $0x40000000
GLOBL two<>(SB), RODATA|NOPTR, $4
DATA four<>+0(SB)/4, $0x40800000
GLOBL four<>(SB), RODATA|NOPTR, $4
DATA six<>+0(SB)/4, $0x40C00000
GLOBL six<>(SB), RODATA|NOPTR, $4

// func siftAVX2(r *rules, corners *corner, dst, triangles *uint16, groups int) (kept int)
TEXT ·siftAVX2(SB), NOSPLIT, $0-48
	MOVQ         r+0(FP), R9
	MOVQ         corners+8(FP), R8
	MOVQ         dst+16(FP), DI
	MOVQ         triangles+24(FP), SI
	MOVQ         groups+32(FP), CX
	VBROADCASTSS 0(R9), Y15 // the slack

next:
	CORNERS(0, A_X, A_Y)
	CORNERS(1, B_X, B_Y)
	CORNERS(2, C_X, C_Y)

	// The area, in BC until the edges need that.
	VSUBPS A_X, B_X, Y10; VSUBPS A_Y, B_Y, Y11
	VSUBPS A_X, C_X, Y7; VSUBPS A_Y, C_Y, Y8
	CROSS(Y10, Y11, Y7, Y8, BC)

	VBROADCASTSS six<>(SB), DOUBT
	VMULPS       Y15, DOUBT, DOUBT
	VPCMPEQD     MISSED, MISSED, MISSED
	VXORPS       AB, AB, AB
	SPAN(A_X, B_X, C_X)
	SPAN(A_Y, B_Y, C_Y)
	VBROADCASTSS four<>(SB), Y13
	VMULPS       Y15, Y13, Y13
	VMULPS       Y13, DOUBT, DOUBT
	VXORPS       Y13, Y13, Y13
	VSUBPS       DOUBT, Y13, MINUS_DOUBT

	// Only the sign bits count from here on.
	VCMPPS    LESS, BC, DOUBT, Y13; VMOVMSKPS Y13, DX; ANDL 4(R9), DX
	VCMPPS    LESS, MINUS_DOUBT, BC, Y13; VMOVMSKPS Y13, AX; ANDL 8(R9), AX; ORL AX, DX
	VCMPPS    $7, BC, BC, Y13; VMOVMSKPS Y13, R10 // the lanes with no NaN
	VMOVAPS   AB, DROPPED

	CROSS(A_X, A_Y, B_X, B_Y, AB)
	CROSS(B_X, B_Y, C_X, C_Y, BC)
	CROSS(C_X, C_Y, A_X, A_Y, CA)
	MISSES
	STEP(VADDPS, A_Y, B_Y, C_Y)
	MISSES
	STEP(VSUBPS, A_X, B_X, C_X)
	MISSES
	STEP(VSUBPS, A_Y, B_Y, C_Y)
	MISSES

	VORPS     MISSED, DROPPED, DROPPED
	VMOVMSKPS DROPPED, AX
	ANDL      12(R9), AX
	ORL       AX, DX
	ANDL      R10, DX
	NOTL      DX
	KEEP(0); KEEP(1); KEEP(2); KEEP(3); KEEP(4); KEEP(5); KEEP(6); KEEP(7)

	ADDQ $48, SI
	SUBQ $1, CX
	JNE  next

	VZEROUPPER
	SUBQ dst+16(FP), DI
	SHRQ $1, DI
	MOVQ DI, kept+40(FP)
	RET
