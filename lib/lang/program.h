/* A compiled expression: instructions over registers, each of which holds a block of values. */
#ifndef VRI_LANG_PROGRAM_H
#define VRI_LANG_PROGRAM_H

#include <variate/core.h>

#include "simd/path.h"

/* The comparisons come first. HALVES is the power whose exponent is half the instruction's
 * `detail`, and COLUMN fetches column `detail` of the rows. */
/* clang-format off */
typedef enum {
    VRI_OP_LESS, VRI_OP_AT_MOST, VRI_OP_GREATER, VRI_OP_AT_LEAST, VRI_OP_EQUAL, VRI_OP_UNEQUAL,
    VRI_OP_AND, VRI_OP_OR, VRI_OP_NOT, VRI_OP_IF, VRI_OP_COPY, VRI_OP_NEGATE, VRI_OP_ADD,
    VRI_OP_SUBTRACT, VRI_OP_MULTIPLY, VRI_OP_DIVIDE, VRI_OP_POWER, VRI_OP_SQUARE, VRI_OP_HALVES,
    VRI_OP_ABS, VRI_OP_SIGN, VRI_OP_FLOOR, VRI_OP_CEIL, VRI_OP_ROUND, VRI_OP_TRUNC, VRI_OP_MOD,
    VRI_OP_MIN, VRI_OP_MAX, VRI_OP_HYPOT, VRI_OP_SQRT, VRI_OP_CBRT, VRI_OP_EXP, VRI_OP_EXP2,
    VRI_OP_EXPM1, VRI_OP_LOG, VRI_OP_LOG2, VRI_OP_LOG10, VRI_OP_LOG1P, VRI_OP_SIN, VRI_OP_COS,
    VRI_OP_TAN, VRI_OP_ASIN, VRI_OP_ACOS, VRI_OP_ATAN, VRI_OP_ATAN2, VRI_OP_SINH, VRI_OP_COSH,
    VRI_OP_TANH, VRI_OP_ASINH, VRI_OP_ACOSH, VRI_OP_ATANH, VRI_OP_ERF, VRI_OP_ERFC, VRI_OP_TGAMMA,
    VRI_OP_LGAMMA, VRI_OP_LBETA, VRI_OP_FACTORIAL, VRI_OP_CHOOSE, VRI_OP_LCHOOSE, VRI_OP_COLUMN
} vri_op;
/* clang-format on */

static inline bool vri_compares(vri_op op) { return op <= VRI_OP_UNEQUAL; }

enum { VRI_MAX_OPERANDS = 3, VRI_MAX_REGISTERS = 1024 };

/* All zeros is the constant 0. */
typedef struct {
    double constant;
    uint16_t slot; /* the register that holds a varying value */
    bool varies;
    bool temporary; /* for the compiler: the register is free once this has been read */
} vri_operand;

typedef struct {
    uint16_t op, slot; /* a vri_op, and the register for its result */
    int32_t detail;
    vri_operand operands[VRI_MAX_OPERANDS];
} vri_instruction;

/* The last instruction gives the result. Release `code` with free(). */
typedef struct {
    vri_instruction *code;
    size_t length, registers;
} vri_program;

/* The values at n rows that start `stride` doubles apart. `out` does not overlap them. */
void vri_program_run(const vri_program *program, const double *rows, size_t stride, double *out,
                     size_t n);

/* The value at one row: the same bits, sooner. */
double vri_program_at(const vri_program *program, const double *row);

/* Whether the result is the same at every row, which may then be NULL. */
static inline bool vri_program_is_constant(const vri_program *program) {
    return program->length == 1 && program->code->op == VRI_OP_COPY;
}

/* The operations that have no vector form. */
double vri_scalar_operation(vri_op op, double a, double b);

/* False if a program with hundreds of registers finds no memory for them. */
VRI_DECLARE_KERNEL(bool, vri_run_blocks,
                   (const vri_program *program, const double *rows, size_t stride, double *out,
                    size_t n));
/* Only the paths with one lane define it. */
VRI_DECLARE_KERNEL(double, vri_run_row, (const vri_program *program, const double *row));

#endif
