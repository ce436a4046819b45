/* The public header, as a program that has a Triangle of its own sees it. */
#define VTKSHOT_NO_SHORT_NAMES
#include "tests/support.h"

typedef struct Triangle {
    int own;
} Triangle;

TEST(the_short_name_can_be_left_out) {
    const Triangle mine = {2};
    const VtkshotTriangle theirs = {.X = {0, mine.own, 0}, .Y = {0, 0, 1}};
    VtkshotTriangle back;
    assert_true(vtkshot_mesh_get_triangles(mesh_of_triangles(&theirs, 1), NULL, &back, NULL));
    assert_true(back.X[1] == 2);
}

#define assert_refuses(call, message_part)                                                         \
    do {                                                                                           \
        VtkshotError error = {""};                                                                 \
        assert_false(call);                                                                        \
        assert_holds(error.message, message_part);                                                 \
    } while (0)

TEST(a_null_that_cannot_be_used_is_an_error) {
    const VtkshotMesh *mesh = mesh_of(SQUARE);
    const VtkshotImage *image = blank_image(1, 1, 3);
    VtkshotOptions *options = vtkshot_options_new(NULL);
    VtkshotTriangle triangles[2];
    assert_refuses(vtkshot_render(NULL, NULL, &error), "vtkshot_render: mesh is NULL");
    assert_refuses(vtkshot_options_set(NULL, "edges", NULL, &error), "options is NULL");
    assert_refuses(vtkshot_options_set(options, NULL, "1", &error), "name is NULL");
    assert_refuses(vtkshot_options_set(options, "size", NULL, &error), "needs a value");
    assert_refuses(vtkshot_options_set(options, "bogus", NULL, &error), "no option --bogus");
    assert_refuses(vtkshot_mesh_read(NULL, NULL, &error), "path is NULL");
    assert_refuses(vtkshot_mesh_from_triangles(NULL, 1, &error), "triangles is NULL");
    assert_refuses(vtkshot_mesh_from_triangles(triangles, SIZE_MAX, &error), "over the limit");
    assert_refuses(vtkshot_mesh_get_triangles(NULL, NULL, triangles, &error), "mesh is NULL");
    assert_refuses(vtkshot_mesh_get_triangles(mesh, NULL, NULL, &error), "triangles is NULL");
    assert_refuses(vtkshot_image_read(NULL, &error), "path is NULL");
    assert_refuses(vtkshot_image_write(NULL, "a.png", NULL, &error), "image is NULL");
    assert_refuses(vtkshot_image_write(image, NULL, NULL, &error), "path is NULL");
    assert_refuses(vtkshot_image_write(image, "", NULL, &error), "name is empty");
    assert_refuses(vtkshot_orbit_new(NULL, NULL, 1, &error), "mesh is NULL");
    assert_refuses(vtkshot_orbit_new(mesh, NULL, 0, &error), "at least one frame");
    assert_refuses(vtkshot_orbit_draw(NULL, 0, &error), "orbit is NULL");
    vtkshot_options_free(options);
}

TEST(a_null_has_nothing_to_ask_about) {
    assert_true(vtkshot_mesh_warning(NULL, 0) == NULL && vtkshot_mesh_triangle_count(NULL) == 0);
    assert_int_equal(
        vtkshot_image_width(NULL) + vtkshot_image_height(NULL) + vtkshot_image_channels(NULL), 0);
    assert_true(vtkshot_image_pixels(NULL) == NULL && vtkshot_image_at(NULL, 0, 0) == NULL);
    assert_null(vtkshot_render(NULL, NULL, NULL));
    assert_true(vtkshot_mesh_get_triangles(mesh_of_triangles(NULL, 0), NULL, NULL, NULL));
}

RUN_TESTS(CASE(the_short_name_can_be_left_out), CASE(a_null_that_cannot_be_used_is_an_error),
          CASE(a_null_has_nothing_to_ask_about))
