//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// MULTIPLY adds the limb at the address times the window low to Z0 (low halves),
// and times the window high to Z1 (high halves).
#define MULTIPLY(address, low, high) \
	VPBROADCASTQ address, Z2;  \
	VPMADD52LUQ  low, Z2, Z0;  \
	VPMADD52HUQ  high, Z2, Z1

// PASS_LIMB multiplies by limb k of the right factor, and leaves if that is the last.
#define PASS_LIMB(k, low, high) \
	MULTIPLY((8*k)(SI), low, high); \
	CMPQ DX, $(k+1);                \
	JEQ  add

// func addPass(p *pass) (crowded bool)
TEXT ·addPass(SB), NOSPLIT, $0-9
	MOVQ         p+0(FP), AX
	MOVQ         pass_sums(AX), DI
	MOVQ         pass_sumBytes(AX), R8
	MOVQ         pass_slots(AX), R9
	MOVQ         (pass_slots+8)(AX), CX
	MOVQ         pass_window(AX), BX
	MOVQ         pass_right(AX), SI
	MOVQ         pass_rightSigns(AX), R10
	MOVQ         pass_rightBytes(AX), R11
	MOVQ         pass_rightLength(AX), DX
	VPBROADCASTQ pass_sign(AX), Z6
	VPXORQ       Z7, Z7, Z7             // the union of the sizes of the limbs

	// Z(8+k) is the window that starts k limbs lower.
	VMOVDQU64 (BX), Z8
	VMOVDQU64 -8(BX), Z9
	VMOVDQU64 -16(BX), Z10
	VMOVDQU64 -24(BX), Z11
	VMOVDQU64 -32(BX), Z12
	CMPQ      DX, $4
	JLE       test
	VMOVDQU64 -40(BX), Z13
	VMOVDQU64 -48(BX), Z14
	VMOVDQU64 -56(BX), Z15
	VMOVDQU64 -64(BX), Z16
	CMPQ      DX, $8
	JLE       test
	VMOVDQU64 -72(BX), Z17
	VMOVDQU64 -80(BX), Z18
	VMOVDQU64 -88(BX), Z19
	VMOVDQU64 -96(BX), Z20
	VMOVDQU64 -104(BX), Z21
	VMOVDQU64 -112(BX), Z22
	VMOVDQU64 -120(BX), Z23
	VMOVDQU64 -128(BX), Z24
	JMP       test

product:
	VPXORQ Z0, Z0, Z0
	VPXORQ Z1, Z1, Z1
	PASS_LIMB(0, Z8, Z9)
	PASS_LIMB(1, Z9, Z10)
	PASS_LIMB(2, Z10, Z11)
	PASS_LIMB(3, Z11, Z12)
	PASS_LIMB(4, Z12, Z13)
	PASS_LIMB(5, Z13, Z14)
	PASS_LIMB(6, Z14, Z15)
	PASS_LIMB(7, Z15, Z16)
	PASS_LIMB(8, Z16, Z17)
	PASS_LIMB(9, Z17, Z18)
	PASS_LIMB(10, Z18, Z19)
	PASS_LIMB(11, Z19, Z20)
	PASS_LIMB(12, Z20, Z21)
	PASS_LIMB(13, Z21, Z22)
	PASS_LIMB(14, Z22, Z23)
	MULTIPLY((8*15)(SI), Z23, Z24)

add:
	MOVL        (R9), AX
	IMULQ       R8, AX
	VPXORQ.BCST (R10), Z6, Z3        // the sign of the product
	VPADDQ      Z1, Z0, Z0
	VPXORQ      Z3, Z0, Z0
	VPSUBQ      Z3, Z0, Z0
	VPADDQ      (DI)(AX*1), Z0, Z0
	VMOVDQU64   Z0, (DI)(AX*1)
	VPABSQ      Z0, Z0
	VPORQ       Z0, Z7, Z7
	ADDQ        $4, R9
	ADDQ        $8, R10
	ADDQ        R11, SI

test:
	DECQ CX
	JGE  product

	VPSRLQ   $const_crowdedBits, Z7, Z7
	VPTESTMQ Z7, Z7, K1
	KORTESTW K1, K1
	SETNE    crowded+8(FP)
	VZEROUPPER
	RET

// WINDOW loads the window that starts k exponents lower. Then excess is the part of
// the windows in the excess of a tile of length k+1, as before is for length k.
#define WINDOW(k, window, before, excess) \
	VMOVDQU64 (Window_limbs+8*(const_Lanes-k))(BX), window; \
	VPSRLQ    $1, window, excess;                           \
	VPADDQ    before, excess, excess

// TILE_LIMB multiplies by coefficient k of the tile, and leaves if that is the last.
#define TILE_LIMB(k, window, excess, more) \
	MULTIPLY((Tile_limbs+8*k)(SI), window, window); \
	CMPQ   DX, $(k+1);                              \
	JNE    more;                                    \
	VPSUBQ excess, Z1, Z1;                          \
	JMP    store;                                   \
more:

// func addTiles(sums *tileSum, w *Window, tiles []Tile)
TEXT ·addTiles(SB), NOSPLIT, $0-40
	MOVQ         sums+0(FP), DI
	MOVQ         w+8(FP), BX
	MOVQ         tiles_base+16(FP), SI
	MOVQ         tiles_len+24(FP), CX
	MOVQ         Window_shortest(BX), R8
	MOVQ         $const_limbMask, AX
	VPBROADCASTQ AX, Z7
	VPXORQ       Z6, Z6, Z6
	WINDOW(0, Z8, Z6, Z16)
	WINDOW(1, Z9, Z16, Z17)
	WINDOW(2, Z10, Z17, Z18)
	WINDOW(3, Z11, Z18, Z19)
	WINDOW(4, Z12, Z19, Z20)
	WINDOW(5, Z13, Z20, Z21)
	WINDOW(6, Z14, Z21, Z22)
	WINDOW(7, Z15, Z22, Z23)

tile:
	DECQ        CX
	JL          done
	MOVQ        Tile_length(SI), DX
	CMPQ        DX, R8
	JL          done
	IMUL3Q      $tileSum__size, Tile_index(SI), AX
	VMOVDQU64   tileSum_low(DI)(AX*1), Z0
	VMOVDQU64   tileSum_high(DI)(AX*1), Z1
	VPSUBQ.BCST Tile_sum(SI), Z1, Z1
	TILE_LIMB(0, Z8, Z16, limb1)
	TILE_LIMB(1, Z9, Z17, limb2)
	TILE_LIMB(2, Z10, Z18, limb3)
	TILE_LIMB(3, Z11, Z19, limb4)
	TILE_LIMB(4, Z12, Z20, limb5)
	TILE_LIMB(5, Z13, Z21, limb6)
	TILE_LIMB(6, Z14, Z22, limb7)
	MULTIPLY((Tile_limbs+8*7)(SI), Z15, Z15)
	VPSUBQ Z23, Z1, Z1

store:
	VPSRLQ    $const_limbBits, Z0, Z2
	VPANDQ    Z7, Z0, Z0
	VPADDQ    Z2, Z1, Z1
	VMOVDQU64 Z0, tileSum_low(DI)(AX*1)
	VMOVDQU64 Z1, tileSum_high(DI)(AX*1)
	ADDQ      $Tile__size, SI
	JMP       tile

done:
	VZEROUPPER
	RET
