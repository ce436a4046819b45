/* Text in random figures. The linker sends each piece of text here, where it becomes a solid box of
 * its own colour. A box that is covered or cut then lacks pixels in the finished image. */
#include "tests/fields.h"
#include "text/overlay.h"

enum { MOST_BOXES = 2000, FIRST_COLOR = 0xFE0000 };

static struct {
    char text[64];
    size_t area;
} boxes[MOST_BOXES];
static int box_count;

static PixelRect box_for(const TextStyle *text_style, const char *text, TextPlace place) {
    /* The measure includes the pixel of space after the last letter. */
    const int length = int_max(font_measure(text_style->typeface, text, place.size) - 1, 0),
              height = place.size + place.size / 5;
    REQUIRE(box_count < MOST_BOXES, "too much text");
    snprintf(boxes[box_count].text, sizeof boxes->text, "%s", text);
    boxes[box_count++].area = (size_t)length * (size_t)height;
    return place.upward ? (PixelRect){place.x - place.size, place.y - length, height, length}
                        : (PixelRect){place.x, place.y - place.size, length, height};
}

static Color last_color(void) {
    return color_from_hex((uint32_t)(FIRST_COLOR + box_count - 1));
}

void box_on_overlay(const Overlay *overlay, const char *text,
                    TextPlace place) __asm__("__wrap_overlay_write");
bool box_on_band(ImageBand band, const TextStyle *text_style, const char *text, TextPlace place,
                 Color pen) __asm__("__wrap_band_write");

void box_on_overlay(const Overlay *overlay, const char *text, TextPlace place) {
    const PixelRect box = box_for(overlay->text_style, text, place);
    overlay_fill(overlay, box.left, box.left + box.width, box.top, box.top + box.height,
                 last_color());
}

bool box_on_band(ImageBand band, const TextStyle *text_style, const char *text, TextPlace place,
                 Color pen) {
    (void)pen;
    const PixelRect box = box_for(text_style, text, place);
    band_fill(band, box, last_color());
    return true;
}

#define ONE_OF(...)                                                                                \
    ((const char *const[]){__VA_ARGS__}[random_below(                                              \
        (int)(sizeof((const char *const[]){__VA_ARGS__}) / sizeof(char *)))])

static const char *random_words(void) {
    return ONE_OF("T", "Pressure", "t={maximum(T):.3f}",
                  "A_long_line_about_the_mean_of_a_quantity_in_the_wake_of_a_body");
}

static const char *random_panel(void) {
    const char *title = random_below(2) ? text_of("title=%s", random_words()) : "",
               *note = random_below(2) ? text_of("text=%s@%s text=%s@%s", random_words(),
                                                 ONE_OF("top-left", "bottom-left"), random_words(),
                                                 ONE_OF("top-left", "top-right", "bottom-right"))
                                       : "";
    if (random_below(3) == 0)
        return text_of("%s %s along=0,1,1:2,1,%s:20 %s", title, note, ONE_OF("1", "3000"),
                       ONE_OF("plot=T", "plot=T*1e-7 plot=Tc", "plot=exp(T) log",
                              "plot=T+123456 axis-titles=Distance_from_the_inlet,Temperature",
                              "plot=T plot=mag(U) plot=U[0] plot=U[1] plot=sqrt(abs(T*U[2]))"));
    return text_of("%s %s colormap=grey %s legend-position=%s %s %s", title, note,
                   ONE_OF("array=T", "array=U", "calc=big=T*1e9+1e12", "array=Tc categories",
                          "array=T bands=12", "array=U log"),
                   ONE_OF("right", "left", "top", "bottom"),
                   ONE_OF("", "legend-format={:.5f}_Pa", "legend-ticks=16",
                          "legend-title=Turbulent_kinetic_energy_dissipation"),
                   ONE_OF("", "", "axes=box", "axes=triad", "scale=9,1,1"));
}

static void check_boxes(const VtkshotImage *image, const char *words) {
    static size_t seen[MOST_BOXES];
    memset(seen, 0, sizeof seen);
    for (int y = 0; y < image->height; y++) {
        for (int x = 0; x < image->width; x++) {
            const uint32_t index = hex_at(image, x, y) - FIRST_COLOR;
            if (index < MOST_BOXES)
                seen[index]++;
        }
    }
    for (int i = 0; i < box_count; i++)
        REQUIRE(seen[i] == boxes[i].area, "'%s' has %zu of %zu pixels in %s", boxes[i].text,
                seen[i], boxes[i].area, words);
}

TEST(no_text_is_covered_or_cut) {
    write_fields("box.vtk", FIELDS_IMAGE, 2);
    const VtkshotMesh *mesh = mesh_at("box.vtk");
    int checked = 0;
    for (int round = 0; round < 60; round++) {
        const int width = round == 0 ? 4000 : (int)(300 * pow(5, random_unit()));
        const char *words =
            text_of("size=%dx%s supersample=1 %s", width,
                    random_below(2) && round > 0
                        ? "auto"
                        : text_of("%d", int_min((int)(width * random_between(0.5, 1.2)), 1500)),
                    random_panel());
        for (int more = random_below(4); more > 0; more--)
            words = text_of("%s new-panel %s", words, random_panel());
        box_count = 0;
        check_boxes(render(mesh, words), words);
        checked += box_count;
    }
    assert_true(checked > 1000);
}

RUN_TESTS(CASE(no_text_is_covered_or_cut))
