//go:build !purego

#include "textflag.h"

// A fused multiply-add splits the product p of two limbs exactly. The float p + 2^104 has
// high = p/2^52, rounded, in its lowest bits. Then low = p - high·2^52 is a float too, and
// adding 3·2^51 moves it to the lowest bits. So both are summed as integers, and the
// bits of the two constants are taken off at the end.
#define HIGH_OFFSET 0x4670000000000000 // 2^104
#define LOW_OFFSET  0x4338000000000000 // 3·2^51

#define BROADCAST(register, half, whole) \
	VMOVQ        register, half; \
	VPBROADCASTQ half, whole

// func addProductInFloats(sum []int64, a, b []uint64, sign int64) (sizes int64)
TEXT ·addProductInFloats(SB), NOSPLIT, $0-88
	MOVQ         sum_base+0(FP), DI
	MOVQ         a_base+24(FP), SI
	MOVQ         a_len+32(FP), R8
	MOVQ         b_base+48(FP), BX
	MOVQ         b_len+56(FP), R9
	VPBROADCASTQ sign+72(FP), Y8
	MOVQ         $HIGH_OFFSET, R12
	MOVQ         $LOW_OFFSET, R13
	BROADCAST(R12, X9, Y9)
	BROADCAST(R13, X10, Y10)
	VPXOR        Y11, Y11, Y11      // 0
	VPXOR        Y12, Y12, Y12      // the union of the sizes
	VPXOR        Y13, Y13, Y13      // the last high sums, turned by one lane
	XORQ         R10, R10           // the first of the four columns
	LEAQ         (R8)(R9*1), R11    // the number of columns

columns:
	CMPQ R10, R11
	JGE  done

	// The limbs of b from CX up to DX meet these columns.
	XORQ    AX, AX
	LEAQ    1(R10), CX
	SUBQ    R8, CX
	CMOVQLT AX, CX
	LEAQ    4(R10), DX
	CMPQ    DX, R9
	CMOVQGT R9, DX

	// Y0 sums the low parts, and Y1 the high ones. They start below 0 by their offsets.
	MOVQ  CX, AX
	SUBQ  DX, AX
	IMULQ R13, AX
	BROADCAST(AX, X0, Y0)
	MOVQ  CX, AX
	SUBQ  DX, AX
	IMULQ R12, AX
	BROADCAST(AX, X1, Y1)
	MOVQ  R10, AX
	SUBQ  CX, AX
	LEAQ  (SI)(AX*8), AX // the window of a
	JMP   test

product:
	VBROADCASTSD (BX)(CX*8), Y2
	VMOVUPD      (AX), Y3
	VMOVAPD      Y9, Y4
	VFMADD231PD  Y2, Y3, Y4
	VPADDQ       Y4, Y1, Y1
	VSUBPD       Y4, Y9, Y4
	VFMADD231PD  Y2, Y3, Y4
	VADDPD       Y10, Y4, Y4
	VPADDQ       Y4, Y0, Y0
	SUBQ         $8, AX
	INCQ         CX

test:
	CMPQ CX, DX
	JLT  product

	// Each high sum belongs to the next column.
	VPERMQ   $0x93, Y1, Y1
	VPBLENDD $0x03, Y13, Y1, Y2
	VMOVDQA  Y1, Y13
	VPADDQ   Y2, Y0, Y0
	VPXOR    Y8, Y0, Y0
	VPSUBQ   Y8, Y0, Y0
	VPADDQ   (DI)(R10*8), Y0, Y0
	VMOVDQU  Y0, (DI)(R10*8)
	VPCMPGTQ Y0, Y11, Y2
	VPXOR    Y2, Y0, Y0
	VPOR     Y0, Y12, Y12
	ADDQ     $4, R10
	JMP      columns

done:
	VEXTRACTI128 $1, Y12, X0
	VPOR         X0, X12, X0
	VPSRLDQ      $8, X0, X1
	VPOR         X1, X0, X0
	VMOVQ        X0, sizes+80(FP)
	VZEROUPPER
	RET
