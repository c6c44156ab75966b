//go:build !purego

#include "textflag.h"

// EACH runs STEP(i) for i = 0, n, 2n and so on, and last for i = CX-n. That step
// may overlap the one before, so there is no remainder. CX is at least n.
#define EACH(STEP, n, loop) \
	SUBQ    $n, CX; \
	XORL    AX, AX; \
	PCALIGN $32;    \
loop:                   \
	STEP(AX);       \
	ADDQ    $n, AX; \
	CMPQ    AX, CX; \
	JLT     loop;   \
	STEP(CX)

// Y1 collects the lowest value of each lane, and Y2 the highest.
#define START_RANGE     VPCMPEQD Y1, Y1, Y1; VPXOR Y2, Y2, Y2
#define TRACK(MIN, MAX) MIN Y0, Y1, Y1; MAX Y0, Y2, Y2

// FOLD combines the low n bytes of the range with the n above them.
#define FOLD(MIN, MAX, n) \
	VPSRLDQ $n, X1, X3; MIN X3, X1, X1; \
	VPSRLDQ $n, X2, X4; MAX X4, X2, X2

#define FOLD_TO_4_BYTES(MIN, MAX) \
	VEXTRACTI128 $1, Y1, X3; MIN X3, X1, X1; \
	VEXTRACTI128 $1, Y2, X4; MAX X4, X2, X2; \
	FOLD(MIN, MAX, 8);                       \
	FOLD(MIN, MAX, 4)

#define KEEP(i)     VMOVDQU Y0, (DI)(i*4); TRACK(VPMINUD, VPMAXUD)
#define WIDEN_8(i)  VPMOVZXBD (SI)(i*1), Y0; KEEP(i)
#define WIDEN_16(i) VPMOVZXWD (SI)(i*2), Y0; KEEP(i)
#define WIDEN_32(i) VMOVDQU (SI)(i*4), Y0; KEEP(i)

#define SCAN_8(i)  VMOVDQU (SI)(i*1), Y0; TRACK(VPMINUB, VPMAXUB)
#define SCAN_16(i) VMOVDQU (SI)(i*1), Y0; TRACK(VPMINUW, VPMAXUW)
#define SCAN_32(i) VMOVDQU (SI)(i*1), Y0; TRACK(VPMINUD, VPMAXUD)

// Y1 holds the bias. The pack saturates, so Y2 clears the high halves first.
#define REBASE_32(i) VPADDD (SI)(i*4), Y1, Y0; VMOVDQU Y0, (DI)(i*4)
#define REBASE_16(i) \
	VPADDD       (SI)(i*4), Y1, Y0; \
	VPAND        Y2, Y0, Y0;        \
	VEXTRACTI128 $1, Y0, X3;        \
	VPACKUSDW    X3, X0, X0;        \
	VMOVDQU      X0, (DI)(i*2)

// func widenAVX2(dst *uint32, src unsafe.Pointer, count, width int) (lowest, highest uint32)
TEXT ·widenAVX2(SB), NOSPLIT, $0-40
	MOVQ dst+0(FP), DI
	MOVQ src+8(FP), SI
	MOVQ count+16(FP), CX
	START_RANGE
	CMPQ width+24(FP), $2
	JEQ  shorts
	JGT  words
	EACH(WIDEN_8, 8, loop8)
	JMP  done

shorts:
	EACH(WIDEN_16, 8, loop16)
	JMP done

words:
	EACH(WIDEN_32, 8, loop32)

done:
	FOLD_TO_4_BYTES(VPMINUD, VPMAXUD)
	VMOVSS X1, lowest+32(FP)
	VMOVSS X2, highest+36(FP)
	VZEROUPPER
	RET

// func scanAVX2(src unsafe.Pointer, bytes, width int) (lowest, highest uint32)
TEXT ·scanAVX2(SB), NOSPLIT, $0-32
	MOVQ src+0(FP), SI
	MOVQ bytes+8(FP), CX
	START_RANGE
	CMPQ width+16(FP), $2
	JEQ  shorts
	JGT  words
	EACH(SCAN_8, 32, loop8)
	FOLD_TO_4_BYTES(VPMINUB, VPMAXUB)
	FOLD(VPMINUB, VPMAXUB, 2)
	FOLD(VPMINUB, VPMAXUB, 1)
	VPMOVZXBD X1, X1
	VPMOVZXBD X2, X2
	JMP       done

shorts:
	EACH(SCAN_16, 32, loop16)
	FOLD_TO_4_BYTES(VPMINUW, VPMAXUW)
	FOLD(VPMINUW, VPMAXUW, 2)
	VPMOVZXWD X1, X1
	VPMOVZXWD X2, X2
	JMP       done

words:
	EACH(SCAN_32, 32, loop32)
	FOLD_TO_4_BYTES(VPMINUD, VPMAXUD)

done:
	VMOVSS X1, lowest+24(FP)
	VMOVSS X2, highest+28(FP)
	VZEROUPPER
	RET

// func rebaseAVX2(dst unsafe.Pointer, src *uint32, count, width int, bias uint32)
TEXT ·rebaseAVX2(SB), NOSPLIT, $0-36
	MOVQ         dst+0(FP), DI
	MOVQ         src+8(FP), SI
	MOVQ         count+16(FP), CX
	VBROADCASTSS bias+32(FP), Y1
	CMPQ         width+24(FP), $2
	JEQ          shorts
	EACH(REBASE_32, 8, loop32)
	VZEROUPPER
	RET

shorts:
	VPCMPEQD Y2, Y2, Y2
	VPSRLD   $16, Y2, Y2
	EACH(REBASE_16, 8, loop16)
	VZEROUPPER
	RET
