#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"
#include "base/vector.h"
#include "batch/interrupt.h"
#include "cli/compare.h"
#include "cli/print.h"

#include <string.h>

static bool has_alpha(const DiffPlace *place) {
    return (place->a & place->b & COLOR_OPAQUE) != COLOR_OPAQUE;
}

static void print_json_figures(Buffer *text, const Difference *difference) {
    buffer_printf(text, "\"different_pixels\": %zu, \"max_difference\": %d, \"psnr\": %s",
                  difference->pixels, difference->largest,
                  number_format_json(difference->psnr).text);
}

static void print_json_diagnosis(Buffer *text, const Diagnosis *diagnosis) {
    buffer_printf(text, ", \"diagnosis\": [");
    for (int i = 0; i < diagnosis->count; i++)
        buffer_printf(text, "%s\"%s\"", i > 0 ? ", " : "", finding_name(diagnosis->findings[i]));
    if (diagnosis->shift[0] != 0 || diagnosis->shift[1] != 0)
        buffer_printf(text, "], \"shift\": [%d, %d]", diagnosis->shift[0], diagnosis->shift[1]);
    else
        buffer_printf(text, "], \"shift\": null");
}

static void print_diagnosis(Buffer *text, const Diagnosis *diagnosis, const char *indent) {
    for (int i = 0; i < diagnosis->count; i++) {
        buffer_printf(text, "\n%s", indent);
        diagnosis_describe(text, diagnosis, i);
    }
}

static void print_json_pair(Buffer *text, const Pair *pair) {
    buffer_printf(text, "{\"name\": ");
    text_append_json(text, pair->name);
    buffer_printf(text, ", \"verdict\": \"%s\", \"passed\": %s, ", verdict_name(pair->verdict),
                  pair_passes(pair) ? "true" : "false");
    print_json_figures(text, &pair->difference);
    for (int side = 0; side < 2; side++) {
        if (pair->sizes[side][0] > 0)
            buffer_printf(text, ", \"size_%c\": [%d, %d]", 'a' + side, pair->sizes[side][0],
                          pair->sizes[side][1]);
        else
            buffer_printf(text, ", \"size_%c\": null", 'a' + side);
    }
    print_json_diagnosis(text, &pair->diagnosis);
    buffer_printf(text, ", \"places\": [");
    for (int i = 0; i < pair->difference.place_count; i++) {
        const DiffPlace *place = &pair->difference.places[i];
        buffer_printf(text, "%s{\"column\": %d, \"row\": %d, \"a\": ", i > 0 ? ", " : "",
                      place->column, place->row);
        print_levels(text, place->a, has_alpha(place), true);
        buffer_printf(text, ", \"b\": ");
        print_levels(text, place->b, has_alpha(place), true);
        buffer_printf(text, "}");
    }
    buffer_printf(text, "]}");
}

static void print_json_folders(Buffer *text, const Comparison *comparison) {
    Difference total = {.psnr = INFINITY};
    for (size_t i = 0; i < comparison->count; i++) {
        const Difference *difference = &comparison->pairs[i].difference;
        total.pixels += difference->pixels;
        total.largest = int_max(total.largest, difference->largest);
        total.psnr = real_min(total.psnr, difference->psnr);
    }
    buffer_printf(text, "{\"passed\": %s, \"different_images\": %zu, ",
                  comparison->failures ? "false" : "true", comparison->failures);
    print_json_figures(text, &total);
    buffer_printf(text, ", \"images\": [");
    for (size_t i = 0; i < comparison->count; i++) {
        buffer_printf(text, "%s\n  ", i > 0 ? "," : "");
        print_json_pair(text, &comparison->pairs[i]);
    }
    buffer_printf(text, "]}");
}

static void print_pair(Buffer *text, const Pair *pair) {
    pair_describe(text, pair);
    print_diagnosis(text, &pair->diagnosis, "");
    if (pair->difference.place_count > 0)
        buffer_printf(text, "\nfirst at column,row from the lower left:");
    for (int i = 0; i < pair->difference.place_count; i++) {
        const DiffPlace *place = &pair->difference.places[i];
        buffer_printf(text, "\n  %d,%d: ", place->column, place->row);
        print_levels(text, place->a, has_alpha(place), false);
        buffer_printf(text, " and ");
        print_levels(text, place->b, has_alpha(place), false);
    }
}

static void print_folders(Buffer *text, const Comparison *comparison) {
    for (size_t i = 0; i < comparison->failures; i++) {
        text_append_printable(text, comparison->pairs[i].name);
        buffer_printf(text, ": ");
        pair_describe(text, &comparison->pairs[i]);
        print_diagnosis(text, &comparison->pairs[i].diagnosis, "  ");
        buffer_printf(text, "\n");
    }
    buffer_printf(text, "%zu of %zu images differ", comparison->failures, comparison->count);
}

static bool write_report(const Comparison *comparison, const char *path, VtkshotError *error) {
    Buffer band = {0};
    report_write(&band, comparison);
    const bool ok = band.failed ? FAIL_MEMORY_IN(error, path)
                                : interrupt_safe_save(path, band.bytes, band.size, error);
    buffer_free(&band);
    return ok;
}

static bool takes_standard_output(const char *path) {
    return path != NULL && strcmp(path, "-") == 0;
}

static Status print_comparison(const Comparison *comparison, const Arguments *arguments) {
    const Pair *worst = &comparison->pairs[0];
    const Status verdict = comparison->failures > 0 ? STATUS_DIFFERENT : STATUS_OK;
    const Status status = worst->verdict == VERDICT_UNREADABLE ? STATUS_ERROR : verdict;
    if (takes_standard_output(arguments->output) || takes_standard_output(arguments->report) ||
        (status == STATUS_ERROR && !comparison->of_folders))
        return status;
    Buffer text = {0};
    if (comparison->of_folders)
        (arguments->json ? print_json_folders : print_folders)(&text, comparison);
    else
        (arguments->json ? print_json_pair : print_pair)(&text, worst);
    buffer_printf(&text, "\n");
    return command_print(&text, status);
}

Status command_diff(Arguments *arguments) {
    Comparison comparison;
    VtkshotError error;
    const bool ok =
        comparison_make(&comparison, arguments, &error) &&
        (arguments->report == NULL || write_report(&comparison, arguments->report, &error));
    const Status status = ok ? print_comparison(&comparison, arguments) : command_fail(&error);
    comparison_free(&comparison);
    return status;
}
