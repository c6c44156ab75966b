//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// The kernels convert two elements at a time, one in each half of Y0.
//
//	DI   next destination         R8   last offset at which an element fits
//	CX   elements left            R9   stride
//	SI   start of the data        R10  next entry of the list of elements
//	AX   offset of the element
//	Y8   recipe.loadMask          Y10  recipe.bias
//	Y9   recipe.shuffle           Y11  recipe.divisor

// Two ways to put the next element's offset in AX.
#define NEXT_IN_ORDER ADDQ R9, AX
#define NEXT_LISTED   MOVL (R10), AX; ADDQ $4, R10; IMULQ R9, AX

// Loads of the element at AX into the low bytes of X. None touches a byte beyond it.
#define LOAD_1(X)       VPBROADCASTB (SI)(AX*1), X
#define LOAD_2(X)       VPBROADCASTW (SI)(AX*1), X
#define LOAD_3(X)       LOAD_2(X); VPINSRB $2, 2(SI)(AX*1), X, X
#define LOAD_4(X)       VMOVD (SI)(AX*1), X
#define LOAD_6(X)       LOAD_4(X); VPINSRW $2, 4(SI)(AX*1), X, X
#define LOAD_8(X)       VMOVQ (SI)(AX*1), X
#define LOAD_WORDS(X)   VMASKMOVPS (SI)(AX*1), X8, X
#define LOAD_DOUBLES(X) VMASKMOVPS (SI)(AX*1), Y8, Y2; VCVTPD2PSY Y2, X

// Conversions of the loaded elements in Y0.
#define FLOATS   VPSHUFB Y9, Y0, Y0; VPOR Y10, Y0, Y0
#define INTEGERS FLOATS; VCVTDQ2PS Y0, Y0; VDIVPS Y11, Y0, Y0

// The comparison is unsigned, so that it also catches negative offsets.
#define FETCH(NEXT, LOAD, X) NEXT; CMPQ AX, R8; JHI outside; LOAD(X)

#define LOOP(NEXT, LOAD, CONVERT, pair, rest) \
	SUBQ        $2, CX;         \
	JLT         rest;           \
	PCALIGN     $32;            \
pair:                               \
	FETCH(NEXT, LOAD, X0);      \
	FETCH(NEXT, LOAD, X1);      \
	VINSERTI128 $1, X1, Y0, Y0; \
	CONVERT;                    \
	VMOVUPS     Y0, (DI);       \
	ADDQ        $32, DI;        \
	SUBQ        $2, CX;         \
	JGE         pair;           \
rest:                               \
	TESTQ       $1, CX;         \
	JEQ         done;           \
	FETCH(NEXT, LOAD, X0);      \
	CONVERT;                    \
	VMOVUPS     X0, (DI);       \
	JMP         done

// KERNEL is entered by a jump from repackAVX2, with the address of its result in DX.
#define KERNEL(LOAD, CONVERT) \
	TESTQ R10, R10;                                           \
	JNE   listed;                                             \
	LOOP(NEXT_IN_ORDER, LOAD, CONVERT, pair, rest);           \
listed:                                                           \
	LOOP(NEXT_LISTED, LOAD, CONVERT, listedPair, listedRest); \
done:                                                             \
	MOVB  $1, (DX);                                           \
outside:                                                          \
	VZEROUPPER;                                               \
	RET

// func repackAVX2(r *recipe, dst *linear.Vec4, count int, data *byte, lastOffset, stride, first int, elements *uint32) (done bool)
TEXT ·repackAVX2(SB), NOSPLIT, $0-65
	MOVQ  r+0(FP), BX
	MOVQ  dst+8(FP), DI
	MOVQ  count+16(FP), CX
	MOVQ  data+24(FP), SI
	MOVQ  lastOffset+32(FP), R8
	MOVQ  stride+40(FP), R9
	MOVQ  first+48(FP), AX
	MOVQ  elements+56(FP), R10
	LEAQ  done+64(FP), DX
	MOVB  $0, (DX)
	DECQ  AX
	IMULQ R9, AX

	VMOVDQU        recipe_loadMask(BX), Y8
	VBROADCASTI128 recipe_shuffle(BX), Y9
	VBROADCASTI128 recipe_bias(BX), Y10
	VBROADCASTSS   recipe_divisor(BX), Y11

	MOVL recipe_kernel(BX), BX
	LEAQ kernels<>(SB), R11
	MOVQ (R11)(BX*8), R11
	JMP  R11

DATA  kernels<>+(8*const_kernel1Byte)(SB)/8, $repack1Byte<>(SB)
DATA  kernels<>+(8*const_kernel2Bytes)(SB)/8, $repack2Bytes<>(SB)
DATA  kernels<>+(8*const_kernel3Bytes)(SB)/8, $repack3Bytes<>(SB)
DATA  kernels<>+(8*const_kernel4Bytes)(SB)/8, $repack4Bytes<>(SB)
DATA  kernels<>+(8*const_kernel6Bytes)(SB)/8, $repack6Bytes<>(SB)
DATA  kernels<>+(8*const_kernel8Bytes)(SB)/8, $repack8Bytes<>(SB)
DATA  kernels<>+(8*const_kernelInt32)(SB)/8, $repackInt32<>(SB)
DATA  kernels<>+(8*const_kernelFloat32)(SB)/8, $repackFloat32<>(SB)
DATA  kernels<>+(8*const_kernelFloat64)(SB)/8, $repackFloat64<>(SB)
GLOBL kernels<>(SB), RODATA, $(8*const_kernelFloat64+8)

TEXT repack1Byte<>(SB), NOSPLIT, $0
	KERNEL(LOAD_1, INTEGERS)

TEXT repack2Bytes<>(SB), NOSPLIT, $0
	KERNEL(LOAD_2, INTEGERS)

TEXT repack3Bytes<>(SB), NOSPLIT, $0
	KERNEL(LOAD_3, INTEGERS)

TEXT repack4Bytes<>(SB), NOSPLIT, $0
	KERNEL(LOAD_4, INTEGERS)

TEXT repack6Bytes<>(SB), NOSPLIT, $0
	KERNEL(LOAD_6, INTEGERS)

TEXT repack8Bytes<>(SB), NOSPLIT, $0
	KERNEL(LOAD_8, INTEGERS)

TEXT repackInt32<>(SB), NOSPLIT, $0
	KERNEL(LOAD_WORDS, INTEGERS)

TEXT repackFloat32<>(SB), NOSPLIT, $0
	KERNEL(LOAD_WORDS, FLOATS)

TEXT repackFloat64<>(SB), NOSPLIT, $0
	KERNEL(LOAD_DOUBLES, FLOATS)

// func packFloatsAVX2(r *recipe, dst *linear.Vec4, fours int, data *byte, stride int)
TEXT ·packFloatsAVX2(SB), NOSPLIT, $0-40
	MOVQ           r+0(FP), BX
	MOVQ           dst+8(FP), DI
	MOVQ           fours+16(FP), CX
	MOVQ           data+24(FP), SI
	MOVQ           stride+32(FP), R9
	LEAQ           (R9)(R9*2), R10
	VBROADCASTI128 recipe_shuffle(BX), Y9
	VBROADCASTI128 recipe_bias(BX), Y10
	PCALIGN        $32

four:
	PREFETCHT0  1024(SI)
	PREFETCHT0  1024(DI)
	VMOVDQU     (SI), X0
	VINSERTI128 $1, (SI)(R9*1), Y0, Y0
	FLOATS
	VMOVDQU     Y0, (DI)
	VMOVDQU     (SI)(R9*2), X0
	VINSERTI128 $1, (SI)(R10*1), Y0, Y0
	FLOATS
	VMOVDQU     Y0, 32(DI)
	LEAQ        (SI)(R9*4), SI
	ADDQ        $64, DI
	DECQ        CX
	JNE         four
	VZEROUPPER
	RET

// func fillAVX2(dst *linear.Vec4, count int, v *linear.Vec4)
TEXT ·fillAVX2(SB), NOSPLIT, $0-24
	MOVQ           dst+0(FP), DI
	MOVQ           count+8(FP), CX
	MOVQ           v+16(FP), SI
	VBROADCASTF128 (SI), Y0
	SHLQ           $4, CX
	LEAQ           -32(DI)(CX*1), CX // The last pair, which may overlap the one before.
	PCALIGN        $32

pair:
	VMOVUPS Y0, (DI)
	ADDQ    $32, DI
	CMPQ    DI, CX
	JCS     pair
	VMOVUPS Y0, (CX)
	VZEROUPPER
	RET
