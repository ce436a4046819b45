#include "figure/table.h"

#include "base/memory.h"
#include "base/number.h"

#include <string.h>

/* A spreadsheet would run a field that starts like a formula, and an apostrophe keeps it text. */
static void append_name(Buffer *text, const char *name) {
    const char *quote = strpbrk(name, ",\";\r\n\t") || *name == ' ' ? "\"" : "";
    buffer_printf(text, "%s%s", quote,
                  *name != 0 && strchr("=+-@\t\r", name[strspn(name, " ")]) ? "'" : "");
    for (; *name; name++)
        buffer_printf(text, "%c%s", *name, *name == '"' ? "\"" : "");
    buffer_printf(text, "%s", quote);
}

static bool have_same_abscissa(const Curve *a, const Curve *b) {
    bool same = a != NULL && curve_size(a) == curve_size(b);
    for (size_t i = 0; same && i < curve_size(a); i++)
        same = curve_samples(a)[i].x == curve_samples(b)[i].x;
    return same;
}

typedef struct {
    const Curve *curve;
    const char *abscissa; /* its name, if this is the curve's abscissa; otherwise NULL */
} TableColumn;

static void append_value(Buffer *text, const TableColumn *column, size_t row) {
    const CurveSample *sample = row < curve_size(column->curve) ? &curve_samples(column->curve)[row]
                                                                : &(const CurveSample){NAN, NAN};
    const double value = column->abscissa ? sample->x : sample->y;
    buffer_printf(text, "%s", isnan(value) ? "" : number_format_exact(value).text);
}

void table_append(const Figure *figure, Buffer *text) {
    Buffer list = {0};
    const Curve *before = NULL;
    size_t rows = 0;
    for (const Panel *panel = figure->panels; panel < figure->panels + figure->panel_count;
         panel++) {
        for (size_t i = 0; i < panel->plot.count; i++) {
            const Curve *curve = &panel->plot.curves[i];
            if (!have_same_abscissa(before, curve))
                buffer_append(&list, &(TableColumn){curve, panel->plot.abscissa},
                              sizeof(TableColumn));
            buffer_append(&list, &(TableColumn){curve, NULL}, sizeof(TableColumn));
            rows = size_max(rows, curve_size(before = curve));
        }
    }
    const TableColumn *columns = buffer_items(&list);
    const size_t count = list.size / sizeof *columns;
    for (size_t row = 0; row <= rows; row++) {
        for (size_t i = 0; i < count; i++) {
            if (row == 0)
                append_name(text,
                            columns[i].abscissa ? columns[i].abscissa : columns[i].curve->name);
            else
                append_value(text, &columns[i], row - 1);
            buffer_printf(text, "%c", i + 1 < count ? ',' : '\n');
        }
    }
    text->failed |= list.failed;
    buffer_free(&list);
}
