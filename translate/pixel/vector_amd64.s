//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// EACH runs a step for each eight of the CX items, which take so many bytes at DI and at SI. It then returns.
// The loops are not aligned, because Go 1.26's assembler never finishes with PCALIGN here.
#define EACH(STEP, to, from, loop) \
loop:                      \
	STEP;                  \
	ADDQ    $(8*to), DI;   \
	ADDQ    $(8*from), SI; \
	SUBQ    $8, CX;        \
	JGT     loop;          \
	VZEROUPPER;            \
	RET

#define SPREAD_32(bits, X, Y) MOVL $bits, AX; VMOVD AX, X; VPBROADCASTD X, Y
#define SPREAD_64(bits, X, Y) MOVQ $bits, AX; VMOVQ AX, X; VPBROADCASTQ X, Y

// SPREAD_BYTES widens eight bytes to the eight words of a vector.
#define SPREAD_BYTES(bytes, X, Y) MOVQ $bytes, AX; VMOVQ AX, X; VPMOVZXBD X, Y

#define FLOAT_HALF        0x3F000000
#define FLOAT_ONE         0x3F800000
#define FLOAT_255         0x437F0000
#define FLOAT_MAX_24_BITS 0x4B7FFFFF
#define DOUBLE_HALF       0x3FE0000000000000
#define DOUBLE_2_TO_52    0x4330000000000000

// SATURATE makes zero of NaN, as VMAXPS gives its first operand then.
#define START_SATURATING VPXOR Y6, Y6, Y6; SPREAD_32(FLOAT_ONE, X7, Y7)
#define SATURATE         VMAXPS Y6, Y0, Y0; VMINPS Y7, Y0, Y0

// VPSHUFB works within each half of a vector. The lower gets the first four pixels, and the upper the others.
#define LOAD_1 VPBROADCASTQ (SI), Y0
#define LOAD_2 VBROADCASTI128 (SI), Y0
#define LOAD_3 VMOVDQU (SI), X0; VINSERTI128 $1, 8(SI), Y0, Y0
#define LOAD_4 VMOVDQU (SI), Y0

// Y1 holds the control bytes, Y2 the bits to set, and Y3 a mask of red if colours are summed.
#define WIDEN(LOAD) LOAD; VPSHUFB Y1, Y0, Y0; VPOR Y2, Y0, Y0; VMOVDQU Y0, (DI)

#define ADD_TO_RED(shift) VPSRLD $shift, Y0, Y5; VPAND Y3, Y5, Y5; VPADDUSB Y5, Y0, Y0

// Y4 lists the words that hold something, of the lower half and then of the upper.
#define JOIN     VPSHUFB Y1, Y0, Y0; VPERMD Y0, Y4, Y0
#define NARROW_1 LOAD_4; ADD_TO_RED(8); ADD_TO_RED(16); JOIN; VMOVQ X0, (DI)
#define NARROW_2 LOAD_4; ADD_TO_RED(8); ADD_TO_RED(16); JOIN; VMOVDQU X0, (DI)
#define NARROW_3 LOAD_4; JOIN; VMOVDQU X0, (DI); VEXTRACTI128 $1, Y0, X0; VMOVQ X0, 16(DI)

// func shuffleAVX2(dst, src *byte, pixels, to, from int, control *[32]byte, fill, summed uint32)
TEXT ·shuffleAVX2(SB), NOSPLIT, $0-56
	MOVQ         dst+0(FP), DI
	MOVQ         src+8(FP), SI
	MOVQ         pixels+16(FP), CX
	MOVQ         control+40(FP), AX
	VMOVDQU      (AX), Y1
	MOVL         fill+48(FP), AX
	VMOVD        AX, X2
	VPBROADCASTD X2, Y2
	MOVL         summed+52(FP), AX
	VMOVD        AX, X3
	VPBROADCASTD X3, Y3
	CMPQ         from+32(FP), $2
	JLT          from1
	JEQ          from2
	CMPQ         from+32(FP), $3
	JEQ          from3
	CMPQ         to+24(FP), $2
	JLT          to1
	JEQ          to2
	CMPQ         to+24(FP), $3
	JEQ          to3
	EACH(WIDEN(LOAD_4), 4, 4, loop44)

from1:
	EACH(WIDEN(LOAD_1), 4, 1, loop41)

from2:
	EACH(WIDEN(LOAD_2), 4, 2, loop42)

from3:
	EACH(WIDEN(LOAD_3), 4, 3, loop43)

to1:
	SPREAD_BYTES(0x0400, X4, Y4)
	EACH(NARROW_1, 1, 4, loop14)

to2:
	SPREAD_BYTES(0x05040100, X4, Y4)
	EACH(NARROW_2, 2, 4, loop24)

to3:
	SPREAD_BYTES(0x060504020100, X4, Y4)
	EACH(NARROW_3, 3, 4, loop34)

// RATIO is ratio.of the words in Y1, for the ratio at an offset from AX. It adds the result to Y0.
#define RATIO(at) \
	VPBROADCASTD (at+ratio_from)(AX), Y2;   \
	VPSRLVD      Y2, Y1, Y3;                \
	VPBROADCASTD (at+ratio_mask)(AX), Y2;   \
	VPAND        Y2, Y3, Y3;                \
	VPBROADCASTD (at+ratio_factor)(AX), Y2; \
	VPMULLD      Y2, Y3, Y3;                \
	VPADDD       Y4, Y3, Y3;                \
	VPSRLD       $const_ratioBits, Y3, Y3;  \
	VPBROADCASTD (at+ratio_to)(AX), Y2;     \
	VPSLLVD      Y2, Y3, Y3;                \
	VPOR         Y3, Y0, Y0

#define RATIOS       RATIO(0); RATIO(ratio__size); RATIO(2*ratio__size); RATIO(3*ratio__size)
#define WIDEN_FIELDS VPMOVZXWD (SI), Y1; VPBROADCASTD widening_absent(AX), Y0; RATIOS; VMOVDQU Y0, (DI)

// func widenAVX2(dst *byte, src *uint16, count int, w *widening)
TEXT ·widenAVX2(SB), NOSPLIT, $0-32
	MOVQ dst+0(FP), DI
	MOVQ src+8(FP), SI
	MOVQ count+16(FP), CX
	SPREAD_32((1<<(const_ratioBits-1)), X4, Y4)
	MOVQ w+24(FP), AX
	EACH(WIDEN_FIELDS, 4, 2, loop)

#define FROM_DEPTH_24 VPAND (SI), Y1, Y0; VCVTDQ2PS Y0, Y0; VDIVPS Y2, Y0, Y0; VMOVUPS Y0, (DI)

// func fromDepth24AVX2(dst *float32, src *uint32, count int)
TEXT ·fromDepth24AVX2(SB), NOSPLIT, $0-24
	MOVQ dst+0(FP), DI
	MOVQ src+8(FP), SI
	MOVQ count+16(FP), CX
	SPREAD_32(0xFFFFFF, X1, Y1)
	SPREAD_32(FLOAT_MAX_24_BITS, X2, Y2)
	EACH(FROM_DEPTH_24, 4, 4, loop)

#define TO_DEPTH_24 VMOVUPS (SI), Y0; SATURATE; VMULPS Y1, Y0, Y0; VROUNDPS $8, Y0, Y0; VCVTTPS2DQ Y0, Y0; VMOVDQU Y0, (DI)

// func toDepth24AVX2(dst *uint32, src *float32, count int)
TEXT ·toDepth24AVX2(SB), NOSPLIT, $0-24
	MOVQ dst+0(FP), DI
	MOVQ src+8(FP), SI
	MOVQ count+16(FP), CX
	SPREAD_32(FLOAT_MAX_24_BITS, X1, Y1)
	START_SATURATING
	EACH(TO_DEPTH_24, 4, 4, loop)

#define COPY_SATURATED VMOVUPS (SI), Y0; SATURATE; VMOVUPS Y0, (DI)

// func saturateAVX2(dst, src *float32, count int)
TEXT ·saturateAVX2(SB), NOSPLIT, $0-24
	MOVQ dst+0(FP), DI
	MOVQ src+8(FP), SI
	MOVQ count+16(FP), CX
	START_SATURATING
	EACH(COPY_SATURATED, 4, 4, loop)

// No instruction converts to unsigned words. Adding 2⁵² to a whole number leaves it in the double's low bits.
#define ROUND_DOUBLES(X, Y) VCVTPS2PD X, Y; VMULPD Y1, Y, Y; VADDPD Y2, Y, Y; VROUNDPD $9, Y, Y; VADDPD Y3, Y, Y
#define TO_FIXED \
	VMOVUPS      (SI), Y0;          \
	SATURATE;                       \
	VEXTRACTF128 $1, Y0, X4;        \
	ROUND_DOUBLES(X0, Y0);          \
	ROUND_DOUBLES(X4, Y4);          \
	VSHUFPS      $0x88, Y4, Y0, Y0; \
	VPERMQ       $0xD8, Y0, Y0;     \
	VMOVDQU      Y0, (DI)

// func toFixedAVX2(dst *uint32, src *float32, count int, limit float64)
TEXT ·toFixedAVX2(SB), NOSPLIT, $0-32
	MOVQ         dst+0(FP), DI
	MOVQ         src+8(FP), SI
	MOVQ         count+16(FP), CX
	VBROADCASTSD limit+24(FP), Y1
	SPREAD_64(DOUBLE_HALF, X2, Y2)
	SPREAD_64(DOUBLE_2_TO_52, X3, Y3)
	START_SATURATING
	EACH(TO_FIXED, 4, 4, loop)

#define ADD_BYTES VPMOVZXBD (SI), Y0; VCVTDQ2PS Y0, Y0; VMULPS Y1, Y0, Y0; VADDPS (DI), Y0, Y0; VMOVUPS Y0, (DI)

// func addBytesAVX2(dst *float32, src *byte, count int, weight float32)
TEXT ·addBytesAVX2(SB), NOSPLIT, $0-28
	MOVQ         dst+0(FP), DI
	MOVQ         src+8(FP), SI
	MOVQ         count+16(FP), CX
	VBROADCASTSS weight+24(FP), Y1
	EACH(ADD_BYTES, 4, 1, loop)

#define ADJUST VMULPS (DI), Y1, Y0; VADDPS Y2, Y0, Y0; VMOVUPS Y0, (DI)

// func adjustAVX2(dst *float32, count int, scale, bias float32)
TEXT ·adjustAVX2(SB), NOSPLIT, $0-24
	MOVQ         dst+0(FP), DI
	MOVQ         count+8(FP), CX
	VBROADCASTSS scale+16(FP), Y1
	VBROADCASTSS bias+20(FP), Y2
	EACH(ADJUST, 4, 0, loop)

#define ROUND \
	VMULPS       (SI), Y1, Y0; \
	SATURATE;                  \
	VMULPS       Y2, Y0, Y0;   \
	VADDPS       Y3, Y0, Y0;   \
	VCVTTPS2DQ   Y0, Y0;       \
	VEXTRACTI128 $1, Y0, X4;   \
	VPACKUSDW    X4, X0, X0;   \
	VPACKUSWB    X0, X0, X0;   \
	VMOVQ        X0, (DI)

// func roundAVX2(dst *byte, src *float32, count int, weight float32)
TEXT ·roundAVX2(SB), NOSPLIT, $0-28
	MOVQ         dst+0(FP), DI
	MOVQ         src+8(FP), SI
	MOVQ         count+16(FP), CX
	VBROADCASTSS weight+24(FP), Y1
	SPREAD_32(FLOAT_255, X2, Y2)
	SPREAD_32(FLOAT_HALF, X3, Y3)
	START_SATURATING
	EACH(ROUND, 1, 4, loop)
