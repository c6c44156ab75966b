//go:build !purego

#include "textflag.h"

// func quantizeAVX2(dst *[4]uint16, src *linear.Vec4, count int)
TEXT ·quantizeAVX2(SB), NOSPLIT, $0-24
	MOVQ         dst+0(FP), DI
	MOVQ         src+8(FP), SI
	MOVQ         count+16(FP), CX
	MOVL         $0x477FFF00, AX // 65535.0
	VMOVD        AX, X1
	VBROADCASTSS X1, X1
	VXORPS       X2, X2, X2

next:
	VMULPS    (SI), X1, X0
	VMAXPS    X2, X0, X0   // NaN becomes zero.
	VMINPS    X1, X0, X0
	VCVTPS2DQ X0, X0
	VPACKUSDW X0, X0, X0
	VMOVQ     X0, (DI)
	ADDQ      $16, SI
	ADDQ      $8, DI
	DECQ      CX
	JNE       next
	RET
