//go:build !purego

#include "textflag.h"

#define LOAD_COLUMNS \
	MOVUPS 0(DI), X0;  \
	MOVUPS 16(DI), X1; \
	MOVUPS 32(DI), X2; \
	MOVUPS 48(DI), X3

// TIMES multiplies a column by the low number of X. Factors are loaded one by
// one, because Go has often just stored them that way, and a wider load would stall.
#define TIMES(column, X) SHUFPS $0, X, X; MULPS column, X

// COLUMN computes the column of the product that is at the given offset.
#define COLUMN(offset) \
	MOVSS  (offset+0)(SI), X4; TIMES(X0, X4);                \
	MOVSS  (offset+4)(SI), X5; TIMES(X1, X5); ADDPS X5, X4;  \
	MOVSS  (offset+8)(SI), X5; TIMES(X2, X5); ADDPS X5, X4;  \
	MOVSS  (offset+12)(SI), X5; TIMES(X3, X5); ADDPS X5, X4; \
	MOVUPS X4, offset(DI)

// func multiply(m, n *Mat4)
TEXT ·multiply(SB), NOSPLIT, $0-16
	MOVQ m+0(FP), DI
	MOVQ n+8(FP), SI
	LOAD_COLUMNS
	COLUMN(0)
	COLUMN(16)
	COLUMN(32)
	COLUMN(48)
	RET

// func translate(m *Mat4, x, y, z float32)
TEXT ·translate(SB), NOSPLIT, $0-20
	MOVQ   m+0(FP), DI
	MOVSS  x+8(FP), X4
	MOVSS  y+12(FP), X5
	MOVSS  z+16(FP), X6
	LOAD_COLUMNS
	TIMES(X0, X4)
	TIMES(X1, X5)
	TIMES(X2, X6)
	ADDPS  X5, X4
	ADDPS  X6, X4
	ADDPS  X3, X4
	MOVUPS X4, 48(DI)
	RET

// func scale(m *Mat4, x, y, z float32)
TEXT ·scale(SB), NOSPLIT, $0-20
	MOVQ   m+0(FP), DI
	MOVSS  x+8(FP), X4
	MOVSS  y+12(FP), X5
	MOVSS  z+16(FP), X6
	LOAD_COLUMNS
	TIMES(X0, X4)
	TIMES(X1, X5)
	TIMES(X2, X6)
	MOVUPS X4, 0(DI)
	MOVUPS X5, 16(DI)
	MOVUPS X6, 32(DI)
	RET

// func applyAll(m *Mat4, dst, src []Vec4)
TEXT ·applyAll(SB), NOSPLIT, $0-56
	MOVQ m+0(FP), DI
	LOAD_COLUMNS
	MOVQ dst_base+8(FP), DI
	MOVQ src_base+32(FP), SI
	MOVQ src_len+40(FP), CX
	JMP  test

next:
	MOVUPS (SI), X7
	PSHUFD $0x00, X7, X4; MULPS X0, X4
	PSHUFD $0x55, X7, X5; MULPS X1, X5; ADDPS X5, X4
	PSHUFD $0xAA, X7, X5; MULPS X2, X5; ADDPS X5, X4
	PSHUFD $0xFF, X7, X5; MULPS X3, X5; ADDPS X5, X4
	MOVUPS X4, (DI)
	ADDQ   $16, SI
	ADDQ   $16, DI

test:
	SUBQ $1, CX
	JGE  next
	RET

#define LESS $1

// func outside(dst []Sides, clip []Vec4, sides Sides) Sides
TEXT ·outside(SB), NOSPLIT, $0-57
	MOVQ    dst_base+0(FP), DI
	MOVQ    clip_base+24(FP), SI
	MOVQ    clip_len+32(FP), CX
	MOVBLZX sides+48(FP), BX
	MOVL    BX, DX
	PCMPEQL X3, X3
	PSLLL   $31, X3 // the sign bits
	JMP     test

next:
	MOVUPS   (SI), X0
	PSHUFD   $0xFF, X0, X1
	MOVAPS   X1, X2
	XORPS    X3, X2
	CMPPS    X0, X1, LESS // w < v
	CMPPS    X2, X0, LESS // v < -w
	PACKSSLW X1, X0
	PACKSSWB X0, X0
	PMOVMSKB X0, AX
	ANDL     BX, AX
	ANDL     AX, DX
	MOVB     AX, (DI)
	ADDQ     $16, SI
	INCQ     DI

test:
	SUBQ $1, CX
	JGE  next
	MOVB DX, ret+56(FP)
	RET
