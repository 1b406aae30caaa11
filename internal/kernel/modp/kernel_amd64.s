//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// The offsets in bytes within the types of product.go.
#define LEFT(row, limb) ((((row)*const_maxLimbs)+(limb))*const_leftStride*8)
#define RIGHT(limb) ((limb)*const_panelColumns*8)
#define SUM(row, s) ((((row)*const_maxSums)+(s))*const_tileColumns*8)

#define IFMA_CLEAR(s0, s1, s2, s3, s4) \
	VPXORQ s0, s0, s0; \
	VPXORQ s1, s1, s1; \
	VPXORQ s2, s2, s2; \
	VPXORQ s3, s3, s3; \
	VPXORQ s4, s4, s4

// Z20 to Z22 hold the limbs of a row of the right tile.
#define IFMA_ADD(row, s0, s1, s2, s3, s4) \
	VPBROADCASTQ LEFT(row, 0)(SI), Z23; \
	VPBROADCASTQ LEFT(row, 1)(SI), Z24; \
	VPBROADCASTQ LEFT(row, 2)(SI), Z25; \
	VPMADD52LUQ  Z20, Z23, s0; \
	VPMADD52LUQ  Z21, Z24, s1; \
	VPMADD52HUQ  Z21, Z24, s2; \
	VPMADD52LUQ  Z22, Z25, s3; \
	VPMADD52HUQ  Z22, Z25, s4

#define IFMA_STORE(row, s0, s1, s2, s3, s4) \
	VMOVDQU64 s0, SUM(row, 0)(DI); \
	VMOVDQU64 s1, SUM(row, 1)(DI); \
	VMOVDQU64 s2, SUM(row, 2)(DI); \
	VMOVDQU64 s3, SUM(row, 3)(DI); \
	VMOVDQU64 s4, SUM(row, 4)(DI)

// func multiplyIFMA(sums *tileSums, left *leftTile, right *panel, column, depth int)
TEXT ·multiplyIFMA(SB), NOSPLIT, $0-40
	MOVQ sums+0(FP), DI
	MOVQ left+8(FP), SI
	MOVQ right+16(FP), DX
	MOVQ column+24(FP), AX
	MOVQ depth+32(FP), CX
	LEAQ (DX)(AX*8), DX
	IFMA_CLEAR(Z0, Z1, Z2, Z3, Z4)
	IFMA_CLEAR(Z5, Z6, Z7, Z8, Z9)
	IFMA_CLEAR(Z10, Z11, Z12, Z13, Z14)
	IFMA_CLEAR(Z15, Z16, Z17, Z18, Z19)

next:
	VMOVDQU64 RIGHT(0)(DX), Z20
	VMOVDQU64 RIGHT(1)(DX), Z21
	VMOVDQU64 RIGHT(2)(DX), Z22
	IFMA_ADD(0, Z0, Z1, Z2, Z3, Z4)
	IFMA_ADD(1, Z5, Z6, Z7, Z8, Z9)
	IFMA_ADD(2, Z10, Z11, Z12, Z13, Z14)
	IFMA_ADD(3, Z15, Z16, Z17, Z18, Z19)
	ADDQ $8, SI
	ADDQ $RIGHT(const_maxLimbs), DX
	DECQ CX
	JNZ  next

	IFMA_STORE(0, Z0, Z1, Z2, Z3, Z4)
	IFMA_STORE(1, Z5, Z6, Z7, Z8, Z9)
	IFMA_STORE(2, Z10, Z11, Z12, Z13, Z14)
	IFMA_STORE(3, Z15, Z16, Z17, Z18, Z19)
	VZEROUPPER
	RET

#define AVX2_CLEAR(s0, s1, s2, s3) \
	VPXOR s0, s0, s0; \
	VPXOR s1, s1, s1; \
	VPXOR s2, s2, s2; \
	VPXOR s3, s3, s3

// Y12 and Y13 hold the limbs of a row of the right tile.
#define AVX2_ADD(row, limb, low, high) \
	VPBROADCASTQ LEFT(row, limb)(SI), Y14; \
	VPMULUDQ     Y12, Y14, Y15; \
	VPMULUDQ     Y13, Y14, Y14; \
	VPADDQ       Y15, low, low; \
	VPADDQ       Y14, high, high

#define AVX2_STORE(row, limb, low, high) \
	VMOVDQU low, SUM(row, 2*limb)(DI); \
	VMOVDQU high, SUM(row, 2*limb+1)(DI)

// func multiplyAVX2(sums, left, right *uint64, depth int)
TEXT ·multiplyAVX2(SB), NOSPLIT, $0-32
	MOVQ sums+0(FP), DI
	MOVQ left+8(FP), SI
	MOVQ right+16(FP), DX
	MOVQ depth+24(FP), CX
	AVX2_CLEAR(Y0, Y1, Y2, Y3)
	AVX2_CLEAR(Y4, Y5, Y6, Y7)
	AVX2_CLEAR(Y8, Y9, Y10, Y11)

next:
	VMOVDQU RIGHT(0)(DX), Y12
	VMOVDQU RIGHT(1)(DX), Y13
	AVX2_ADD(0, 0, Y0, Y1)
	AVX2_ADD(0, 1, Y2, Y3)
	AVX2_ADD(0, 2, Y4, Y5)
	AVX2_ADD(1, 0, Y6, Y7)
	AVX2_ADD(1, 1, Y8, Y9)
	AVX2_ADD(1, 2, Y10, Y11)
	ADDQ $8, SI
	ADDQ $RIGHT(const_maxLimbs), DX
	DECQ CX
	JNZ  next

	AVX2_STORE(0, 0, Y0, Y1)
	AVX2_STORE(0, 1, Y2, Y3)
	AVX2_STORE(0, 2, Y4, Y5)
	AVX2_STORE(1, 0, Y6, Y7)
	AVX2_STORE(1, 1, Y8, Y9)
	AVX2_STORE(1, 2, Y10, Y11)
	VZEROUPPER
	RET
