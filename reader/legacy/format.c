/* The legacy format's row in the table. */
#include "reader/format.h"

#include "base/text.h"
#include "reader/legacy/legacy.h"

static Telling tell(const Opening *opening) {
    return *opening->text == '#' && text_contains(opening->text, "DataFile") ? TELLS_YES : TELLS_NO;
}

static bool read_file(const ReadJob *job) {
    return legacy_read(job->dataset, job->input, job->siblings > 1, job->pool, job->error);
}

const Format format_legacy = {.endings = ".vtk", .tell = tell, .folder_rank = 1, .read = read_file};
