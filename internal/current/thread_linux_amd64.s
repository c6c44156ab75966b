#include "textflag.h"

// The x86-64 ELF ABI keeps the thread pointer in the first word that FS addresses.
TEXT ·threadID(SB), NOSPLIT, $0-8
	MOVQ 0(FS), AX
	MOVQ AX, ret+0(FP)
	RET
