/* Formulas against values that are worked out on paper, or by a plain evaluator. */
#include "tests/fields.h"
#include "tests/rows.h"

#include "base/elementary.h"
#include "formula/bind.h"

#include <stdlib.h>

typedef struct {
    const char *formula;
    double value;
} Worked;

static double number_of(const char *text) {
    static const Mesh nothing = {0};
    VtkshotError error;
    MeshStore store = {0};
    Arena *arena = arena_new(NULL);
    Binder binder = binder_for(&(FilterContext){.store = &store, .error = &error},
                               (FormulaScope){.whole = &nothing, .time = 7});
    const FormulaNode *tree = formula_parse(text, arena, &error);
    double value = NAN;
    const bool ok = tree != NULL && formula_number(&binder, tree, &value);
    mesh_store_free(&store);
    arena_release(arena);
    REQUIRE(ok, "%s: %s", text, error.message);
    return value;
}

/* The first rows are what VTK 9.1's parser for ParaView's Calculator gives. */
TEST(the_grammar_is_that_of_the_calculator) {
    static const Worked rows[] = {{"-2^2", -4},
                                  {"2^3^2", 512},
                                  {"2^-1", 0.5},
                                  {"2*3%4", 2},
                                  {"-7%3", -1},
                                  {"1<2<3", 1},
                                  {"2time", 14},
                                  {"2(time+1)", 16},
                                  {"1+2 time", 15},
                                  {"sign(-3)", -1},
                                  {"not(0)+1", 2},
                                  {"1=1", 1},
                                  {"1<>2", 1},
                                  {"1&0", 0},
                                  {"1|0", 1},
                                  {"1>0?4:5", 4},
                                  {"min(3,2,1)", 1},
                                  {"round(2.5)", 3},
                                  {"clamp(0,5,1)", 1},
                                  {"1==1+1", 0},
                                  {"1 or 1 and 0", 1},
                                  {"not 1>2", 1},
                                  {"1--1", 2},
                                  {"8/4/2", 1},
                                  {"1e2-.5", 99.5},
                                  {"log10(1000)", 3},
                                  {"iHat.iHat+(2*jHat).(jHat)", 3},
                                  {"mag([3,4])", 5},
                                  {"cross(iHat,jHat)_Z", 1},
                                  {"norm([0,0,2])[2]", 1},
                                  {"if(time>5,[1,2,3],kHat)_Y", 2},
                                  {"trace([1,2,3,9,9,9])", 6},
                                  {"vonmises([5,0,0,0,0,0])", 5},
                                  {"vonmises([0,0,0,2,0,0])^2", 12},
                                  {"principal([2,2,7,1,0,0],1)", 7},
                                  {"principal([2,1,0,1,2,0,0,0,7],2)", 3},
                                  {"principal([2,2,7,1,0,0],3)", 1},
                                  {"[1,2,3,4,5,6]_ZX", 6},
                                  {"SQRT(16)", 4}};
    for (size_t i = 0; i < COUNT_OF(rows); i++)
        REQUIRE(fabs(number_of(rows[i].formula) - rows[i].value) < 1e-13, "%s is %g",
                rows[i].formula, number_of(rows[i].formula));
    assert_true(isinf(number_of("1/0")) && isnan(number_of("0/0")) && isnan(number_of("ln(-1)")));
}

TEST(the_elementary_functions_agree_with_the_c_library) {
    static const struct {
        double (*ours)(double), (*theirs)(double), low, high;
    } pairs[] = {{portable_exp, exp, -700, 700},  {portable_log, log, 0, 9},
                 {portable_log10, log10, 0, 1e9}, {portable_log2, log2, 0, 99},
                 {portable_sin, sin, -999, 999},  {portable_cos, cos, -9, 9},
                 {portable_tan, tan, -9, 9},      {portable_asin, asin, -1, 1},
                 {portable_acos, acos, -1, 1},    {portable_atan, atan, -30, 30},
                 {portable_sinh, sinh, -3, 3},    {portable_cosh, cosh, -30, 30},
                 {portable_tanh, tanh, -30, 30}};
    for (size_t i = 0; i < 2000 * COUNT_OF(pairs); i++) {
        const size_t k = i % COUNT_OF(pairs);
        const double x = random_between(pairs[k].low, pairs[k].high), y = random_between(-9, 9);
        assert_near(pairs[k].ours(x) / pairs[k].theirs(x), 1, 1e-14);
        assert_near(portable_pow(fabs(x), y) / pow(fabs(x), y), 1, 1e-13);
        assert_near(portable_atan2(x, y), atan2(x, y), 1e-14);
    }
}

/* A random tree as text, with only the brackets that its ranks need, and its value at x. */
static double print_random(Buffer *text, int depth, int least_rank, double x) {
    static const struct {
        const char *sign;
        int rank;
    } kinds[] = {{" or ", 0}, {" and ", 1}, {"<", 2}, {">=", 2}, {"+", 3},   {"-", 3},
                 {"*", 4},    {"/", 4},     {"-", 5}, {"^", 6},  {"abs", 7}, {"max", 7}};
    if (depth == 0 || random_below(8) == 0) {
        const int digit = random_below(12);
        buffer_printf(text, digit > 8 ? "x" : "%d.5", digit);
        return digit > 8 ? x : digit + 0.5;
    }
    const int kind = random_below((int)COUNT_OF(kinds)), rank = kinds[kind].rank;
    const bool is_call = rank == 7, has_two = kind != 8 && kind != 10;
    buffer_printf(text, "%s%s%s", rank < least_rank ? "(" : "",
                  is_call || kind == 8 ? kinds[kind].sign : "", is_call ? "(" : "");
    const double a = print_random(text, depth - 1, is_call ? 0 : rank + (kind == 9), x);
    buffer_printf(text, "%s%s", has_two ? (is_call ? "," : kinds[kind].sign) : "",
                  kind == 9 ? "2" : "");
    const double b =
        has_two && kind != 9 ? print_random(text, depth - 1, is_call ? 0 : rank + 1, x) : 0;
    buffer_printf(text, "%s%s", is_call ? ")" : "", rank < least_rank ? ")" : "");
    const double values[] = {a != 0 || b != 0,
                             a != 0 && b != 0,
                             a < b,
                             a >= b,
                             a + b,
                             a - b,
                             a * b,
                             a / b,
                             -a,
                             a * a,
                             fabs(a),
                             isnan(a) || a > b ? a : b};
    return values[kind];
}

TEST(a_random_tree_has_the_value_that_a_plain_evaluator_gives) {
    const Mesh *mesh =
        mesh_of(DATASET("STRUCTURED_POINTS") "DIMENSIONS 700 1 1\nSPACING 0.25 1 1\n")
            ->dataset.whole;
    for (int i = 0; i < 500; i++) {
        const int point = random_below(700);
        Buffer text = {0};
        const double expected = print_random(&text, 6, 0, 0.25 * point);
        MeshStore store = {0};
        Arena *arena = arena_new(NULL);
        Binder binder =
            binder_for(&(FilterContext){.store = &store}, (FormulaScope){.whole = mesh});
        const FormulaNode *tree = formula_parse(buffer_text(&text), arena, NULL);
        const Array *array = NULL;
        REQUIRE(tree != NULL && formula_array(&binder, tree, mesh, &array), "%s is refused",
                buffer_text(&text));
        double *values = array_scalars(array, selection_of_all(array), 0, NULL, NULL);
        REQUIRE(values[point] == expected || (isnan(expected) && isnan(values[point])),
                "%s is %g, not %g", buffer_text(&text), values[point], expected);
        free(values);
        mesh_store_free(&store);
        arena_release(arena);
        buffer_free(&text);
    }
}

/* The gradient of U is [1 2 0; 0 -1 3; 4 0 0]. The box's volume is 24, and its middle (1, 1.5, 2).
 */
TEST(derivatives_and_reductions_are_exact_for_a_linear_field) {
    static const Worked rows[] = {{"mag(grad(T)-[2,3,-1])+mag(grad(Tc)-[2,3,-1])", 0},
                                  {"mag(grad(U)-[1,2,0,0,-1,3,4,0,0])+mag(grad(Uc)-grad(U))", 0},
                                  {"div(U)+div(Uc)+1", 1},
                                  {"mag(curl(U)-[-3,-4,-2])+mag(curl(Uc)-curl(U))", 0},
                                  {"qcriterion(U)+qcriterion(Uc)", -2},
                                  {"integral(1)", 24},
                                  {"integral(T)", 24 * 5.5},
                                  {"mean(U)_Y", 4.5},
                                  {"mean(T-mean(T))", 0},
                                  {"minimum(T)*maximum(T)", -3 * 14},
                                  {"at(T,0.3,2.9,1.1)", 9.2},
                                  {"cell(T)-Tc", 0},
                                  {"U_X-x-2*coordsY+U_2-4coords_X", 0}};
    for (FieldsKind kind = 0; kind < FIELDS_KINDS; kind++) {
        write_fields("box", kind, 3);
        for (size_t i = 0; i < COUNT_OF(rows); i++)
            assert_formula("box", rows[i].formula, rows[i].value);
        assert_formula("box", "integral(1/cellsize)", kind == FIELDS_TETRAHEDRA ? 162 : 27);
        if (kind <= FIELDS_TETRAHEDRA)
            assert_formula("box", "integral(Tc)", 24 * 5.5);
        assert_true(isnan(range_of_formula("box", "at(T,9,9,9)").low));
    }
}

TEST(on_a_sheet_they_are_taken_along_it) {
    write_text("slope", POLYDATA "POINTS 6 double\n0 0 0 1 0 1 2 0 2 0 1 0 1 1 1 2 1 2\nPOLYGONS 3 "
                                 "13\n4 0 1 4 3\n3 1 2 5\n3 1 5 4\n");
    assert_formula("slope", "mag(grad(x+z+3*y)-[1,3,1])+mag(grad(cell(x+z+3*y))-[1,3,1])", 0);
    assert_formula("slope", "integral(y)", sqrt(2));
    assert_formula("slope", "at(x*y,0.25,0.5,0.25)", 0.125);
    write_text("line", POLYDATA "POINTS 3 double\n0 0 0 3 4 0 6 8 0\nLINES 1 4\n3 0 1 2\n");
    assert_formula("line", "integral(x)+mag(grad(mag(coords)))", 31);
}

TEST(ghosts_do_not_count_and_curved_cells_do) {
    write_text(
        "ghost",
        DATASET("STRUCTURED_POINTS") "DIMENSIONS 4 2 2\nCELL_DATA 3\nFIELD f 2\nT 1 3 float\n1 3 "
                                     "99\nvtkGhostType 1 3 unsigned_char\n0 0 1\n");
    assert_formula("ghost", "integral(T)+maximum(T)+maximum(x)", 4 + 3 + 2);
    assert_formula("ghost", "grad(T)_X", 2);
    write_text("curved",
               UNSTRUCTURED "POINTS 10 double\n0 0 0 2 0 0 0 2 0 0 0 2 1 0 0 1 1 0 0 1 0 0 0 1 1 0 "
                            "1 0 1 1\nCELLS 1 11\n10 0 1 2 3 4 5 6 7 8 9\nCELL_TYPES 1\n24\n");
    assert_formula("curved", "3*cellsize+3*integral(x)+mag(grad(y)-jHat)", 4 + 2);
}

TEST(a_reduction_covers_all_the_blocks_that_have_the_array) {
    skip_without_xml();
    write_row("a", 0, 2, CELL_VOXEL, "T", 1);
    write_row("b", 2, 3, CELL_HEXAHEDRON, "T", 1);
    write_row("c", 7, 9, CELL_VOXEL, "other", 1);
    assert_formula("a b c --join", "mean(T)+integral(1)+0*T", 2 + 5);
    assert_true(range_of_formula("a b --join --weld", "grad(T)_X").low == 1);
}

TEST(another_file_is_sampled_at_our_points_and_never_overwritten) {
    write_fields("fine", FIELDS_TETRAHEDRA, 4);
    write_fields("coarse", FIELDS_HEXAHEDRA, 3);
    assert_formula("fine", "T-other(\"coarse\",T)+mag(U-other(\"coarse\",U))", 0);
    assert_formula("fine", "Tc-other(\"fine\",Tc)", 0);
    write_text("square", SQUARE);
    assert_formula("square", "other(\"fine\",T)", 6);
    assert_refused("vtkshot render fine --calc 'e=other(\"coarse\",T)' -o coarse",
                   "this is an input");
    assert_refused("vtkshot info fine --calc 'e=other(\"coarse\",p)'",
                   "in coarse: column 18, at 'p)': there is no array 'p'");
}

TEST(a_result_is_an_array_like_any_other) {
    write_fields("s1", FIELDS_IMAGE, 4);
    write_fields("s2", FIELDS_TETRAHEDRA, 4);
    const VtkshotMesh *mesh = mesh_at("s2");
    assert_int_equal(
        count_differences(render(mesh, "size=80x80 slice=z array=U component=x legend-title=a"),
                          render(mesh, "size=80x80 slice=z calc=b=T calc=a=U_X"), 0),
        0);
    assert_int_equal(
        count_differences(
            render(mesh, "size=80x80 calc=q=grad(T*T)_X slice=1,1,1 threads=1"),
            render(mesh,
                   "size=80x80 calc=p=grad(T*T) calc=q=p_X+0*maximum(p_X) slice=1,1,1 threads=3"),
            0),
        0);
    assert_formula("s1 --calc 'two words.x=2*T' --calc T=1", "\"two words.x\"/2-2*x-3*y+z+T", 2);
    assert_near(info_number("s1 --calc h=z --outline --threshold h=9,9 --layer --contour h=1",
                            "surface_area"),
                6, 1e-9);
    assert_holds(must("vtkshot scan s1 s2 --calc C=T-1"),
                 "--calc C=T-1\n--array point:C\n--range -4,13\n");
    assert_holds(shell("vtkshot s1 --calc C=T-1 --array C --size 60x60 -o a.png").err, "s1: chose");
}

TEST(an_error_shows_the_place_and_the_cause) {
    static const char *const rows[][2] = {
        {"a=Tx*2", "column 3, at 'Tx*2': there is no array 'Tx'; the nearest names are T, Tc"},
        {"a=1+U", "column 4, at '+U': + cannot join a scalar and a vector"},
        {"a=sqr(T)", "the nearest are sqrt"},
        {"a=(T", "at its end, column 5: expected ')'"},
        {"a=T)", "closes nothing"},
        {"a=T U", "expected an operator"},
        {"a=\"T", "not closed"},
        {"a=min(T)", "min takes at least 2 values"},
        {"a=abs(T,T)", "abs takes 1 value"},
        {"a=curl(T)", "curl needs a vector"},
        {"a=U<1", "< needs scalars"},
        {"a=vonmises(U)", "needs a tensor"},
        {"a=principal(grad(U),0)", "expected 1, 2 or 3"},
        {"a=at(T,x,0,0)", "one number for each"},
        {"a=grad(T)_XY", "no component 'XY'"},
        {"a=other(T,T)", "a file's name, in quotes"},
        {"T>1", "expected NAME=FORMULA"},
        {"a=time", "no time"}};
    write_fields("box", FIELDS_IMAGE, 1);
    for (size_t i = 0; i < COUNT_OF(rows); i++)
        assert_refused(text_of("vtkshot info box --calc '%s'", rows[i][0]), rows[i][1]);
    assert_refused("vtkshot info box --calc a=$(printf '%0300d' 0 | tr 0 '(')",
                   "nested too deep; the limit is 256");
    assert_refused("vtkshot info box --calc a=$(printf '%0300d' 0 | sed s/0/T+/g)1",
                   "nested too deep");
    assert_refused("vtkshot info box --calc a=$(printf '%09000d' 0)", "at most 8192 bytes");
}

RUN_TESTS(CASE(the_grammar_is_that_of_the_calculator),
          CASE(the_elementary_functions_agree_with_the_c_library),
          CASE(a_random_tree_has_the_value_that_a_plain_evaluator_gives),
          CASE(derivatives_and_reductions_are_exact_for_a_linear_field),
          CASE(on_a_sheet_they_are_taken_along_it), CASE(ghosts_do_not_count_and_curved_cells_do),
          CASE(a_reduction_covers_all_the_blocks_that_have_the_array),
          CASE(another_file_is_sampled_at_our_points_and_never_overwritten),
          CASE(a_result_is_an_array_like_any_other), CASE(an_error_shows_the_place_and_the_cause))
