#include "formula/term.h"

#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

/* A block's values stay in the first-level cache. */
enum {
    TUPLES_PER_BLOCK = 256,
    BLOCK_SIZE = TUPLES_PER_BLOCK * MOST_WIDTH,
    TUPLES_PER_TASK = 1 << 13
};

/* The four commonest operators have loops of their own, which the compiler vectorizes. */
static void combine_alike(const FormulaFunction *function, const double *a, const double *b,
                          size_t count, double *out) {
    const int sign = function->kind == FUNCTION_FOLD ? 0 : function->name[0];
    for (size_t i = 0; sign == '+' && i < count; i++)
        out[i] = a[i] + b[i];
    for (size_t i = 0; sign == '-' && i < count; i++)
        out[i] = a[i] - b[i];
    for (size_t i = 0; sign == '*' && i < count; i++)
        out[i] = a[i] * b[i];
    for (size_t i = 0; sign == '/' && i < count; i++)
        out[i] = a[i] / b[i];
    for (size_t i = 0; sign == 0 && i < count; i++)
        out[i] = function->binary(a[i], b[i]);
}

static void combine(const Term *term, const Operands *in, size_t count, double *out) {
    const size_t width = term->width;
    if (in->count < 2 || in->widths[0] == in->widths[1]) {
        for (size_t k = 1; k < in->count; k++)
            combine_alike(term->function, k == 1 ? in->values[0] : out, in->values[k],
                          count * width, out);
        return;
    }
    const bool is_first_one = in->widths[0] == 1;
    for (size_t i = 0; i < count; i++)
        for (size_t k = i * width; k < (i + 1) * width; k++)
            out[k] = term->function->binary(in->values[0][is_first_one ? i : k],
                                            in->values[1][is_first_one ? k : i]);
}

/* Each operand has `count` tuples, one after another. */
static void apply(const Term *term, Operands in, size_t count, double *out) {
    if (term->kind == TERM_COMPONENT) {
        for (size_t i = 0; i < count; i++)
            out[i] = in.values[0][i * in.widths[0] + term->first];
    } else if (term->function->kind == FUNCTION_EACH) {
        for (size_t i = 0; i < count * term->width; i++)
            out[i] = term->function->unary(in.values[0][i]);
    } else if (term->function->kind != FUNCTION_TUPLE) {
        combine(term, &in, count, out);
    } else {
        for (size_t i = 0; i < count; i++) {
            term->function->tuple(&in, out + i * term->width);
            for (size_t k = 0; k < in.count; k++)
                in.values[k] += in.widths[k];
        }
    }
}

void term_fold(Term *term) {
    Operands in = {.count = term->count};
    for (size_t k = 0; k < term->count; k++) {
        in.values[k] = term->operands[k]->constant;
        in.widths[k] = term->operands[k]->width;
    }
    apply(term, in, 1, term->constant);
    term->kind = TERM_CONSTANT;
    term->count = 0;
}

typedef struct {
    const Array *array;
    ArrayView view;
} TermInput;

typedef struct {
    const Term *term;
    TermInput *inputs; /* each array once */
    size_t input_count, input_capacity;
    double *scratch; /* `blocks` blocks for each worker */
    size_t blocks;
    double *out;
} Evaluation;

static const TermInput *input_of(const Evaluation *job, const Array *array) {
    for (size_t i = 0; i < job->input_count; i++)
        if (job->inputs[i].array == array)
            return &job->inputs[i];
    return NULL;
}

/* While operand k is worked out, it and those before it each have a block. */
static size_t count_blocks(const Term *term) {
    size_t most = 0;
    for (size_t k = 0; k < term->count; k++)
        most = size_max(most, k + 1 + count_blocks(term->operands[k]));
    return most;
}

static void evaluate(const Evaluation *job, const Term *term, size_t first, size_t count,
                     double *out, double *scratch) {
    Operands in = {.count = term->count};
    for (size_t k = 0; k < term->count; k++, scratch += BLOCK_SIZE) {
        evaluate(job, term->operands[k], first, count, scratch, scratch + BLOCK_SIZE);
        in.values[k] = scratch;
        in.widths[k] = term->operands[k]->width;
    }
    if (term->count > 0)
        apply(term, in, count, out);
    else if (term->kind == TERM_ARRAY)
        array_view_tuples(term->array, &input_of(job, term->array)->view, term->first, term->width,
                          first, count, out);
    else
        for (size_t k = 0; k < term->width; k++)
            for (size_t i = 0; i < count; i++)
                out[i * term->width + k] = term->constant[k];
}

static void evaluate_some(void *context, size_t begin, size_t end, int worker) {
    const Evaluation *job = context;
    for (size_t at = begin; at < end; at += TUPLES_PER_BLOCK)
        evaluate(job, job->term, at, size_min(TUPLES_PER_BLOCK, end - at),
                 job->out + at * job->term->width,
                 job->scratch + (size_t)worker * job->blocks * BLOCK_SIZE);
}

/* Scattered tuples are gathered at once, which is quicker for an array that lies in a file. */
static bool open_inputs(Evaluation *job, const Term *term, Selection selection, Pool *pool,
                        VtkshotError *error) {
    for (size_t k = 0; k < term->count; k++)
        if (!open_inputs(job, term->operands[k], selection, pool, error))
            return false;
    if (term->kind != TERM_ARRAY || input_of(job, term->array) != NULL)
        return true;
    if (!memory_reserve(&job->inputs, &job->input_capacity, job->input_count + 1,
                        sizeof(TermInput)))
        return FAIL_MEMORY(error);
    TermInput *input = &job->inputs[job->input_count++];
    input->array = term->array;
    if (selection.ids == NULL)
        return array_open(term->array, selection, &input->view, pool, error);
    double *tuples = array_tuples(term->array, selection, term->array->components, pool, error);
    input->view = (ArrayView){.typed = typed_doubles(tuples), .owned_bytes = tuples};
    return tuples != NULL;
}

bool term_open(const Array *array, Selection selection, ArrayView *view, Pool *pool,
               VtkshotError *error) {
    const Term *term = array->source;
    Evaluation job = {.term = term, .blocks = count_blocks(term)};
    bool ok = open_inputs(&job, term, selection, pool, error);
    job.scratch = memory_array((size_t)pool_size(pool) * job.blocks, BLOCK_SIZE * sizeof(double));
    job.out = memory_array(selection.count, term->width * sizeof(double));
    *view = (ArrayView){.typed = typed_doubles(job.out), .owned_bytes = job.out};
    ok = ok && ((job.scratch != NULL && job.out != NULL) || FAIL_MEMORY(error));
    pool_for(pool, ok ? selection.count : 0, TUPLES_PER_TASK, evaluate_some, &job);
    for (size_t i = 0; i < job.input_count; i++)
        ok = array_close(&job.inputs[i].view, error) && ok;
    free(job.inputs);
    free(job.scratch);
    return ok;
}
