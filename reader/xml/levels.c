/* The row of .vthb files: levels of images, each finer one over parts of those before. */
#include "reader/collection/levels.h"

#include "base/memory.h"

#include "reader/collection/blocks.h"
#include "reader/collection/single.h"
#include "reader/xml/document.h"

#include <stdio.h>

static Telling tell(const Opening *opening) {
    return opening_tag_holds(opening->root, "OverlappingAMR") ||
                   opening_tag_holds(opening->root, "vtkHierarchicalBoxDataSet")
               ? TELLS_YES
               : TELLS_NO;
}

/* Before version 1.0 there were no Block elements, and each DataSet named its level as its group.
 */
static bool list_images(const Input *input, const XmlElement *level, Members *members,
                        VtkshotError *error) {
    size_t number = 0;
    for (const XmlElement *image = xml_child(level, "DataSet"); image != NULL;
         image = xml_next_like(image), number++) {
        const char *file = xml_attribute(image, "file"), *own = xml_attribute(level, "level"),
                   *group = xml_attribute(image, "group");
        char name[64];
        snprintf(name, sizeof name, "level%.20s/%zu", own ? own : (group ? group : "0"), number);
        if (members->count >= MOST_MEMBERS)
            return XML_FAIL(input, image->at, error, "there are more files than the limit of %d",
                            MOST_MEMBERS);
        if (file != NULL && *file != 0 && !members_add(members, input->name, file, name, NAN))
            return FAIL_MEMORY(error);
    }
    return true;
}

static bool list_files(const ListJob *job, Listing *listing) {
    XmlDocument document;
    bool ok = xml_document_parse(&document, job->input, job->error) &&
              ((!document.is_cut && document.root != NULL) ||
               XML_FAIL(job->input, job->input->size, job->error, "the file is truncated"));
    const XmlElement *body = ok ? document.root->children : NULL;
    ok = ok && list_images(job->input, body, &listing->members, job->error);
    for (const XmlElement *level = xml_child(body, "Block"); ok && level != NULL;
         level = xml_next_like(level))
        ok = list_images(job->input, level, &listing->members, job->error);
    xml_document_free(&document);
    return ok &&
           (listing->members.count > 0 ||
            FAIL(job->error, "%s: it lists no files", job->input->name)) &&
           (members_warn_of_moved(&listing->members, job->dataset) || FAIL_MEMORY(job->error));
}

static bool read_file(const ReadJob *job) {
    Listing listing = {0};
    ReadRequest whole = *job->request;
    ReadJob images = *job;
    size_t bad = 0;
    bool ok =
        (!job->is_piece || FAIL(job->error, "it lists other files, and so cannot be a piece")) &&
        list_files(&(ListJob){job->dataset, job->input, false, job->error}, &listing);
    for (size_t i = 0; ok && i < listing.members.count; i++) {
        const Format *format = format_of_file(listing.members.items[i].path);
        ok = format == NULL || format == &format_xml || format == &format_legacy ||
             FAIL(job->error, "%s is no single image; a file must not include itself",
                  listing.members.items[i].path);
    }
    whole.block_count = 0;
    images.request = &whole;
    images.siblings = listing.members.count + 1;
    job->dataset->is_multiblock = true;
    ok = ok && single_read_all(&images, &listing.members, &bad) &&
         blocks_keep_chosen(job->dataset, job->request, job->error) &&
         (levels_hide_covered(job->dataset, 0) || FAIL_MEMORY(job->error));
    members_free(&listing.members);
    return ok;
}

const Format format_xml_levels = {.endings = ".vthb .vth",
                                  .tell = tell,
                                  .folder_rank = 3,
                                  .names = NAMES_OWN_DATA,
                                  .has_blocks = true,
                                  .list_files = list_files,
                                  .read = read_file};
