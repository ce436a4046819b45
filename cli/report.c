/* The HTML report. Names appear only as escaped text, never in a script or an address. */
#include "base/memory.h"
#include "base/text.h"
#include "cli/compare.h"
#include "image/codec.h"

/* The build makes these from report.css and report.js. */
extern const char report_css[], report_js[];

/* More than this, and a browser struggles to open the page. */
enum { MOST_SHOWN = 100 };

static void append_base64(Buffer *page, const uint8_t *bytes, size_t size) {
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (size_t i = 0; i < size; i += 3) {
        const size_t count = size_min(size - i, 3);
        uint32_t group = 0;
        char quartet[4] = {'=', '=', '=', '='};
        for (size_t k = 0; k < count; k++)
            group |= (uint32_t)bytes[i + k] << (16 - 8 * k);
        for (size_t k = 0; k <= count; k++)
            quartet[k] = digits[group >> (18 - 6 * k) & 63];
        buffer_append(page, quartet, 4);
    }
}

static void append_figure(Buffer *page, const char *role, const VtkshotImage *image) {
    Encoder encoder = {0};
    if (image == NULL)
        return;
    page->failed |= !image_encode(&encoder, image, FORMAT_PNG, NULL, NULL);
    buffer_printf(page, "<figure><img class=\"%s\" alt=\"%s\" src=\"data:image/png;base64,", role,
                  role);
    append_base64(page, encoder.file.bytes, encoder.file.size);
    buffer_printf(page, "\"><figcaption>%s</figcaption></figure>\n", role);
    encoder_free(&encoder);
}

static void append_pictures(Buffer *page, const Pair *pair, int tolerance) {
    VtkshotImage *images[2], *map = NULL;
    VtkshotError error = {""};
    for (int side = 0; side < 2; side++) {
        images[side] = pair->paths[side] ? vtkshot_image_read(pair->paths[side], &error) : NULL;
        page->failed |= error_cause(&error) == CAUSE_MEMORY;
    }
    if (images[0] && images[1] && images_have_same_size(images[0], images[1]))
        page->failed |= (map = image_diff_map(images[0], images[1], tolerance, NULL)) == NULL;
    const DiffPlace *first = &pair->difference.places[0];
    buffer_printf(page, "<div class=\"pictures\" data-column=\"%d\" data-row=\"%d\">\n",
                  first->column, first->row);
    append_figure(page, "reference", images[0]);
    append_figure(page, "candidate", images[1]);
    append_figure(page, "map", map);
    buffer_printf(page, "</div>\n");
    vtkshot_image_free(images[0]);
    vtkshot_image_free(images[1]);
    vtkshot_image_free(map);
}

static void append_line(Buffer *page, const Pair *pair, const char *tag) {
    buffer_printf(page, "<%s><span class=\"name\">", tag);
    text_append_html(page, pair->name);
    buffer_printf(page, "</span> <span class=\"verdict %s\">",
                  pair_passes(pair) ? "passed" : "failed");
    pair_describe(page, pair);
    buffer_printf(page, "</span></%s>\n", tag);
}

void report_write(Buffer *page, const Comparison *comparison) {
    const Arguments *arguments = comparison->arguments;
    buffer_printf(page,
                  "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
                  "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
                  "<title>vtkshot diff</title>\n<style>\n%s</style>\n</head>\n<body>\n"
                  "<h1>%zu of %zu images differ</h1>\n<p>Reference <code>",
                  report_css, comparison->failures, comparison->count);
    text_append_html(page, arguments->operands[0]);
    buffer_printf(page, "</code>, candidate <code>");
    text_append_html(page, arguments->operands[1]);
    buffer_printf(page, "</code>. Tolerance: %d levels, %d pixels. Worst first.</p>\n",
                  arguments->tolerance, arguments->max_pixels);
    const size_t shown = size_min(comparison->failures, MOST_SHOWN);
    for (size_t i = 0; i < shown; i++) {
        buffer_printf(page, "<section>\n");
        append_line(page, &comparison->pairs[i], "h2");
        for (int k = 0; k < comparison->pairs[i].diagnosis.count; k++) {
            buffer_printf(page, "<p class=\"diagnosis\">");
            diagnosis_describe(page, &comparison->pairs[i].diagnosis, k);
            buffer_printf(page, "</p>\n");
        }
        append_pictures(page, &comparison->pairs[i], arguments->tolerance);
        buffer_printf(page, "</section>\n");
    }
    buffer_printf(page, "<ul>\n");
    for (size_t i = shown; i < comparison->count; i++)
        append_line(page, &comparison->pairs[i], "li");
    buffer_printf(page, "</ul>\n<script>\n%s</script>\n</body>\n</html>\n", report_js);
}
