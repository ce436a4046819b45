/* The rows of VTK's XML formats in the table. */
#include "reader/format.h"

#include "base/text.h"
#include "reader/collection/pieces.h"
#include "reader/collection/single.h"
#include "reader/xml/steps.h"
#include "reader/xml/xml.h"

#include <string.h>

static Telling tell_blocks(const Opening *opening) {
    return opening_tag_holds(opening->root, "vtkMulti") ||
                   opening_tag_holds(opening->root, "vtkPartitioned")
               ? TELLS_YES
               : TELLS_NO;
}

static Telling tell_collection(const Opening *opening) {
    return opening_tag_holds(opening->root, "Collection") ? TELLS_YES : TELLS_NO;
}

static Telling tell_steps(const Opening *opening) {
    const char *body = opening->root ? strchr(opening->root + 1, '<') : NULL;
    while (body != NULL && body[1] == '!')
        body = strchr(body + 1, '<');
    return opening_tag_holds(body, "TimeValues") ? TELLS_YES : TELLS_NO;
}

/* Any other XML is taken, so that the error can say what is wrong with it. */
static Telling tell_mesh(const Opening *opening) {
    return *opening->text == '<' && !(opening->root && text_starts_with(opening->root, "<html"))
               ? TELLS_YES
               : TELLS_NO;
}

static bool list_files(const ListJob *job, Listing *listing) {
    XmlFile file;
    bool ok = xml_open(&file, job->dataset, job->input, job->error) &&
              (file.role == XML_SERIAL || xml_list_members(&file, &listing->members, job->error));
    listing->is_cut = file.document.is_cut;
    if (ok && job->wants_fields) {
        Mesh *fields = mesh_new(&job->dataset->meshes, MESH_POLYDATA);
        ok = fields ? xml_describe_whole(&file, fields, job->error) : FAIL_MEMORY(job->error);
        listing->fields = fields;
    }
    xml_close(&file);
    return ok;
}

static bool list_times(const ListJob *job, Buffer *times) {
    return xml_list_times(job->input, times, job->error);
}

static bool read_parallel(const ReadJob *job, const XmlFile *file) {
    Dataset *dataset = job->dataset;
    Members members = {0};
    size_t bad = 0;
    bool ok = xml_list_members(file, &members, job->error);
    ReadJob pieces = *job;
    pieces.siblings *= members.count;
    pieces.is_piece = true;
    for (size_t i = 0; i < members.count; i++)
        members.items[i].step = job->step;
    ok = ok &&
         (pieces.siblings <= MOST_MEMBERS ||
          FAIL(job->error, "there are more pieces than the limit of %d", MOST_MEMBERS)) &&
         single_read_all(&pieces, &members, &bad);
    for (size_t i = 0; ok && dataset->block_count == members.count && i < members.count; i++)
        ok = xml_place_piece(file, &members.items[i], &dataset->blocks[i].mesh, job->error);
    members_free(&members);
    Mesh *mesh = ok ? pieces_merge(dataset, job->pool, job->error) : NULL;
    return mesh != NULL && xml_describe_whole(file, mesh, job->error);
}

static bool read_file(const ReadJob *job) {
    Dataset *dataset = job->dataset;
    XmlFile file;
    bool ok = xml_open(&file, dataset, job->input, job->error) &&
              (xml_keep_step(&file.document, job->step) || FAIL_MEMORY(job->error));
    if (ok && file.role == XML_SERIAL)
        ok = xml_read_pieces(&file, job->is_piece, job->pool, job->error) &&
             (dataset->block_count == 1 || (job->is_piece && !mesh_has_grid(dataset->whole)) ||
              pieces_merge(dataset, job->pool, job->error) != NULL);
    else if (ok && file.role == XML_PARALLEL && !job->is_piece)
        ok = read_parallel(job, &file);
    else if (ok)
        ok = FAIL(job->error,
                  "it lists other files, and so cannot be a piece; a file must not include itself");
    if (ok && job->siblings > 1)
        input_release(&file.source->input);
    xml_close(&file);
    return ok;
}

const Format format_xml_blocks = {.endings = ".vtm .vtmb .vtpd .vtpc",
                                  .tell = tell_blocks,
                                  .folder_rank = 2,
                                  .names = NAMES_BLOCKS,
                                  .list_files = list_files,
                                  .read = read_file};

const Format format_xml_collection = {.endings = ".pvd",
                                      .tell = tell_collection,
                                      .folder_rank = 2,
                                      .names = NAMES_PARTS_OF_STEPS,
                                      .list_files = list_files,
                                      .read = read_file};

const Format format_xml_steps = {.endings = "",
                                 .tell = tell_steps,
                                 .names = NAMES_OWN_DATA,
                                 .list_files = list_files,
                                 .list_times = list_times,
                                 .read = read_file};

const Format format_xml = {.endings = ".vtu .vtp .vti .vtr .vts .pvtu .pvtp .pvti .pvtr .pvts",
                           .tell = tell_mesh,
                           .folder_rank = 2,
                           .names = NAMES_OWN_DATA,
                           .list_files = list_files,
                           .read = read_file};
