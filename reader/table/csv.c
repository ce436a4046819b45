/* CSV and TSV. The rows that hold numbers are the data, and a row above them has the names. */
#include "base/text.h"
#include "reader/table/fields.h"
#include "reader/table/points.h"

#include <stdio.h>

/* Rows of units or types may stand between the names and the data. */
enum { HEADER_ROWS = 4 };

typedef struct {
    const ReadJob *job;
    RowReader rows;
    Dialect dialect;
    Columns columns;
    size_t width;      /* of the rows of data that were sampled */
    int *leaning;      /* for each of those columns: its numbers less its texts */
    TableField header; /* the whole row of names; empty if there is none */
} CsvReader;

static size_t line_of(const CsvReader *csv, const char *at) {
    return input_line_of(csv->job->input, (size_t)(at - (const char *)csv->job->input->bytes));
}

static bool is_number(const CsvReader *csv, size_t column) {
    double value = 0;
    return column < csv->rows.count && field_number(csv->rows.fields[column], csv->dialect, &value);
}

static size_t count_numbers(const CsvReader *csv) {
    size_t count = 0;
    for (size_t i = 0; !csv->rows.is_comment && i < csv->rows.count; i++)
        count += is_number(csv, i);
    return count;
}

/* The rows with more than half as many numbers as the fullest say which columns hold numbers. */
static bool survey_columns(CsvReader *csv) {
    RowReader *rows = &csv->rows;
    const char *start = rows->next;
    size_t most = 0, widest = 0;
    for (int row = 0; row < SAMPLED_ROWS && rows_next(rows, csv->dialect.separator); row++) {
        most = size_max(most, count_numbers(csv));
        widest = size_max(widest, rows->count);
    }
    if ((csv->leaning = memory_zeroed(widest, sizeof(int))) == NULL || rows->failed)
        return FAIL_MEMORY(csv->job->error);
    rows->next = start;
    for (int row = 0; row < SAMPLED_ROWS && rows_next(rows, csv->dialect.separator); row++) {
        if (2 * count_numbers(csv) <= most)
            continue;
        csv->width = size_max(csv->width, size_min(rows->count, widest));
        for (size_t i = 0; i < size_min(rows->count, widest); i++)
            csv->leaning[i] += is_number(csv, i) ? 1 : -!field_is_missing(rows->fields[i]);
    }
    rows->next = start;
    return most > 0 ||
           FAIL(csv->job->error, "the table has no numbers in its first %d rows", SAMPLED_ROWS);
}

static bool is_data_row(const CsvReader *csv) {
    size_t numbers = 0, wanted = 0;
    for (size_t i = 0; i < csv->width; i++) {
        if (csv->leaning[i] <= 0)
            continue;
        wanted++;
        if (is_number(csv, i))
            numbers++;
        else if (i < csv->rows.count && !field_is_missing(csv->rows.fields[i]))
            return false;
    }
    return !csv->rows.is_comment &&
           (2 * numbers > wanted || (numbers >= 2 && csv->rows.count >= csv->width - 1));
}

/* 2 if the row names a coordinate, 1 if it only has the width of the data, and else 0. */
static int rate_as_header(CsvReader *csv) {
    int rating = csv->rows.count + !csv->rows.is_comment >= csv->width &&
                 (!csv->rows.is_comment || csv->rows.count == csv->width) &&
                 csv->rows.count > (csv->width > 1);
    for (size_t i = 0; rating == 1 && i < csv->rows.count; i++) {
        Buffer name = {0};
        field_append_text(csv->rows.fields[i], &name);
        rating += !name.failed && table_names_coordinate(buffer_text(&name), csv->job->request);
        csv->rows.failed |= name.failed;
        buffer_free(&name);
    }
    return rating;
}

/* Leaves the reader at the first row of data. */
static void find_header(CsvReader *csv) {
    RowReader *rows = &csv->rows;
    const char *above[HEADER_ROWS] = {0}, *data = rows->end;
    while (data == rows->end && rows_next(rows, csv->dialect.separator)) {
        if (is_data_row(csv)) {
            data = rows->start;
        } else {
            memmove(above + 1, above, sizeof above - sizeof *above);
            above[0] = rows->start;
        }
    }
    for (int i = 0, best = 0; i < HEADER_ROWS && above[i] != NULL; i++) {
        rows->next = above[i];
        const int rating = rows_next(rows, csv->dialect.separator) ? rate_as_header(csv) : 0;
        if (rating > best) {
            best = rating;
            csv->header = (TableField){above[i], (size_t)(rows->next - above[i])};
        }
    }
    rows->next = data;
}

static bool add_columns(CsvReader *csv) {
    RowReader *rows = &csv->rows;
    const char *data = rows->next;
    rows->next = csv->header.text;
    const size_t named =
        csv->header.length > 0 && rows_next(rows, csv->dialect.separator) ? rows->count : 0;
    rows->next = data;
    if (size_max(named, csv->width) > MOST_COLUMNS)
        return FAIL(csv->job->error, "the table has more columns than the limit of %d",
                    MOST_COLUMNS);
    /* R leaves out the name of its column of row names. */
    const size_t shift = named > 0 && named + 1 == csv->width && *csv->header.text == '"';
    bool ok = true;
    for (size_t i = 0; ok && i < size_max(named, csv->width); i++) {
        Buffer name = {0};
        if (i - shift < named && rows->fields[i - shift].length > 0)
            field_append_text(rows->fields[i - shift], &name);
        else
            buffer_printf(&name, "column%zu", i + 1);
        const bool is_text = i < csv->width && csv->leaning[i] < 0;
        ok =
            buffer_text(&name) != NULL &&
            columns_add(&csv->columns, buffer_text(&name),
                        value_type_of(is_text ? VALUE_STRING : VALUE_REAL, sizeof(double))) != NULL;
        buffer_free(&name);
    }
    return ok || FAIL_MEMORY(csv->job->error);
}

static bool read_rows(CsvReader *csv) {
    RowReader *rows = &csv->rows;
    TableField first_bad = {0};
    size_t bad = 0;
    while (rows_next(rows, csv->dialect.separator)) {
        if (rows->is_comment || (csv->header.length > 0 &&
                                 strncmp(rows->start, csv->header.text, csv->header.length) == 0))
            continue;
        if (rows->count > csv->columns.count)
            return FAIL(csv->job->error,
                        "line %zu: the row has %zu fields, and the table %zu columns",
                        line_of(csv, rows->start), rows->count, csv->columns.count);
        if (++csv->columns.rows * csv->columns.count > 8 * csv->job->input->size + (1 << 16))
            return FAIL(csv->job->error, "line %zu: most rows lack most of the table's %zu columns",
                        line_of(csv, rows->start), csv->columns.count);
        for (size_t i = 0; i < csv->columns.count; i++) {
            DataColumn *column = &csv->columns.items[i];
            const TableField field = i < rows->count ? rows->fields[i] : (TableField){"", 0};
            double value = NAN;
            if (column->type.kind == VALUE_STRING) {
                field_append_text(field, &column->values);
                continue;
            }
            if (!field_number(field, csv->dialect, &value) && !field_is_missing(field) &&
                bad++ == 0)
                first_bad = field;
            column_append(column, value);
        }
    }
    return (!rows->failed &&
            (bad == 0 ||
             dataset_warn(csv->job->dataset,
                          "line %zu: '%.*s' is no number; such fields (%zu here) count as NaN",
                          line_of(csv, first_bad.text), (int)size_min(first_bad.length, 40),
                          first_bad.text, bad))) ||
           FAIL_MEMORY(csv->job->error);
}

static bool read_file(const ReadJob *job) {
    const char *text = (const char *)job->input->bytes;
    CsvReader csv = {.job = job, .rows = {.next = text, .end = text + job->input->size}};
    job->dataset->encoding = "ASCII";
    csv.dialect = dialect_detect(&csv.rows);
    bool ok = survey_columns(&csv);
    if (ok)
        find_header(&csv);
    ok = ok && add_columns(&csv) && read_rows(&csv) && input_check(job->input, job->error) &&
         (csv.columns.rows > 0 ||
          FAIL(job->error, "the table has no row with numbers in most of its columns")) &&
         table_add_points(job, &csv.columns, csv.header.length > 0);
    columns_free(&csv.columns);
    free(csv.rows.fields);
    free(csv.leaning);
    return ok;
}

static Telling tell(const Opening *opening) {
    return opening_tell_by_name(opening, &format_table);
}

const Format format_table = {
    .endings = ".csv .tsv", .tell = tell, .folder_rank = 5, .read = read_file};
