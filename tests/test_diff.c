/* vtkshot diff, on images and on folders. */
#include "tests/support.h"

/* 4 x 3 of grey 100, with this much more red at column 1 of the top row. */
static void write_grey(const char *path, int extra) {
    VtkshotImage *image = blank_image(4, 3, 3);
    memset(image->pixels, 100, 36);
    vtkshot_image_at(image, 1, 2)[0] = (uint8_t)(100 + extra);
    assert_true(vtkshot_image_write(image, path, NULL, NULL));
}

TEST(figures_and_places_are_reported) {
    write_grey("a.png", 0);
    write_grey("b.ppm", 6);
    const Outcome text = shell("vtkshot diff a.png b.ppm -o map.png"),
                  json = shell("vtkshot diff a.png b.ppm --json");
    assert_true(text.status == 1 && json.status == 1);
    assert_holds(text.out, "1 pixel differs; largest difference 6; PSNR 48.13 dB");
    assert_holds(text.out, "1,2: (100, 100, 100) and (106, 100, 100)");
    assert_true(json_number(json.out, "different_pixels") == 1 &&
                json_number(json.out, "max_difference") == 6);
    assert_near(json_number(json.out, "psnr"), 20 * log10(255),
                1e-9); /* 6 squared over 36 samples */
    assert_true(hex_at(image_at("map.png"), 1, 2) >> 16 == 255 &&
                hex_at(image_at("map.png"), 0, 0) >> 16 < 50);
    assert_holds(must("vtkshot diff a.png a.png --json"),
                 "\"different_pixels\": 0, \"max_difference\": 0, \"psnr\": null");
}

TEST(tolerances_decide_the_status) {
    write_grey("a.png", 0);
    write_grey("b.png", 6);
    assert_int_equal(shell("vtkshot diff a.png b.png --tolerance 5").status, 1);
    assert_int_equal(shell("vtkshot diff a.png b.png --tolerance 6").status, 0);
    assert_int_equal(shell("vtkshot diff a.png b.png --max-pixels 1").status, 0);
}

TEST(unequal_sizes_differ_and_unreadable_images_are_errors) {
    write_grey("a.png", 0);
    const Outcome outcome = shell("vtkshot diff a.png data/checker.png --max-pixels 999999");
    assert_int_equal(outcome.status, 1);
    assert_holds(outcome.out, "4x3 and 128x128");
    assert_refused("vtkshot diff a.png none.png", "none.png: cannot open");
    assert_refused("vtkshot diff data/knot.vtk a.png", "not a PNG or PNM");
    assert_refused("vtkshot diff a.png data/", "a.png: cannot open");
    assert_refused("mkdir x y; vtkshot diff x y", "no PNG or PNM images");
}

TEST(folders_are_paired_by_name_and_listed_worst_first) {
    static const char *const names[] = {"same.png", "slight.png", "sub/gross.png"};
    for (int i = 0; i < 3; i++) {
        write_grey(text_of("a/%s", names[i]), 0);
        write_grey(text_of("b/%s", names[i]), 20 * i);
    }
    write_grey("b/<b>&.png", 0);
    const Outcome outcome = shell("vtkshot diff a b -o maps/ --report r.html --threads 3");
    assert_int_equal(outcome.status, 1);
    assert_holds(outcome.out, "<b>&.png: missing from the first folder\nsub/gross.png: 1 pixel");
    assert_holds(outcome.out, "3 of 4 images differ");
    assert_string_equal(must("find maps -type f | sort"), "maps/slight.png\nmaps/sub/gross.png\n");
    const char *page = read_file("r.html", NULL);
    assert_holds(strstr(strstr(page, "&#60;b&#62;&#38;.png"), "gross.png"), "slight.png");
    assert_null(strstr(page, "<b>"));
    assert_true(json_number(shell("vtkshot diff a b --json").out, "different_images") == 3);
    assert_holds(must("vtkshot diff a a"), "0 of 3 images differ");
    const Outcome broken = shell("echo > b/same.png; vtkshot diff a b");
    assert_int_equal(broken.status, 2);
    assert_holds(broken.out, "4 of 4 images differ");
}

RUN_TESTS(CASE(figures_and_places_are_reported), CASE(tolerances_decide_the_status),
          CASE(unequal_sizes_differ_and_unreadable_images_are_errors),
          CASE(folders_are_paired_by_name_and_listed_worst_first))
