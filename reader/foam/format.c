/* OpenFOAM's row in the table: a case's times are steps, and its regions' insides, patches and
 * clouds are blocks. */
#include "reader/format.h"

#include "base/path.h"
#include "base/text.h"
#include "reader/attach.h"
#include "reader/collection/blocks.h"
#include "reader/foam/cloud.h"
#include "reader/foam/fields.h"
#include "reader/foam/polymesh.h"

static Telling tell(const Opening *opening) {
    const char *path = opening->path;
    if (*opening->text == 0 && path_is_folder(path))
        return foam_is_case(path) ? TELLS_YES : TELLS_NO;
    return text_ends_with(path, "system/controlDict") ? TELLS_YES
                                                      : opening_tell_by_name(opening, &format_foam);
}

/* A step is unfinished if a file of it is, or if it has no field yet and the one before has. */
static bool check_last_time(const ListJob *job, const FoamCase *layout, size_t *count) {
    FoamPath cut = {""};
    bool has_fields[2] = {false, false};
    for (size_t i = 0; *count > 1 && *cut.text == 0 && i < layout->regions.count; i++) {
        const FoamView last = foam_view(layout, *count - 1, layout->regions.items[i]),
                       before = foam_view(layout, *count - 2, last.region);
        if (!foam_find_unfinished(&last, &cut, job->error) ||
            (!has_fields[0] && !foam_has_fields(&last, &has_fields[0], job->error)) ||
            (!has_fields[0] && !has_fields[1] &&
             !foam_has_fields(&before, &has_fields[1], job->error)))
            return false;
    }
    const bool is_bare =
        !has_fields[0] && has_fields[1] && !layout->times[*count - 1].may_have_mesh;
    if (*cut.text == 0 && !is_bare)
        return true;
    --*count;
    return dataset_warn(job->dataset,
                        "time %s is left out, because the solver may still be writing it: %s%s",
                        layout->times[*count].name, *cut.text ? cut.text : "it has no fields",
                        *cut.text ? " is missing or truncated" : "") ||
           FAIL_MEMORY(job->error);
}

static bool list_times(const ListJob *job, Buffer *times) {
    FoamCase layout;
    bool ok = foam_case_open(&layout, job->input->name, job->error);
    size_t count = layout.time_count;
    ok = ok && check_last_time(job, &layout, &count);
    for (size_t i = 0; ok && i < count; i++)
        buffer_append(times, &layout.times[i].value, sizeof(double));
    foam_case_free(&layout);
    return ok;
}

typedef struct {
    FoamView view;
    FoamGeometry *geometry;
    Strings clouds;
    size_t first_block;
} FoamRegion;

typedef struct {
    const ReadJob *job;
    Mesh *holder; /* of all that the blocks borrow */
    const FoamCase *layout;
    FoamRegion *regions;
    size_t region_count;
    Strings names;                /* of the blocks */
    const FoamTopology *topology; /* of the region that is being read */
} CaseReader;

static bool make_layout(void *thing, const void *path, VtkshotError *error) {
    return foam_case_open(thing, path, error);
}

static void free_layout(void *thing) {
    foam_case_free(thing);
}

static bool make_topology(void *thing, const void *context, VtkshotError *error) {
    const CaseReader *reader = context;
    return foam_topology_read(thing, &reader->regions[reader->region_count].view, reader->job->pool,
                              error);
}

static void free_topology(void *thing) {
    foam_topology_free(thing);
}

static bool make_geometry(void *thing, const void *context, VtkshotError *error) {
    const CaseReader *reader = context;
    return foam_geometry_read(thing, reader->topology, &reader->regions[reader->region_count].view,
                              error);
}

static void free_geometry(void *thing) {
    foam_geometry_free(thing);
}

/* The steps that have their mesh's files in the same folders share what is made of them. */
static FoamGeometry *get_geometry(CaseReader *reader, const FoamView *view) {
    static const CacheKind topologies = {sizeof(FoamTopology), make_topology, free_topology},
                           geometries = {sizeof(FoamGeometry), make_geometry, free_geometry};
    const ReadJob *job = reader->job;
    Buffer key = {0};
    buffer_printf(&key, "%s\n%d %s\n%s", job->input->name, view->is_in_parts,
                  foam_mesh_folder(view, "faces").text, foam_mesh_folder(view, "boundary").text);
    const size_t shared = key.size, slot = 1 + reader->region_count;
    buffer_printf(&key, "\n%s", foam_mesh_folder(view, "points").text);
    CacheHolds needs = {0};
    FoamGeometry *geometry = NULL;
    if (key.failed)
        error_set_memory(job->error, NULL);
    else if ((reader->topology =
                  memo_get(job->request->memo,
                           &(CacheQuery){&topologies, reader, key.bytes, shared, NULL, slot},
                           reader->holder, &needs, job->error)) != NULL)
        geometry = memo_get(job->request->memo,
                            &(CacheQuery){&geometries, reader, key.bytes, key.size, &needs, slot},
                            reader->holder, NULL, job->error);
    cache_release(&needs);
    buffer_free(&key);
    return geometry;
}

/* A cloud that comes later is there from the start, with no particles. */
static bool list_clouds(const FoamView *view, Strings *clouds, VtkshotError *error) {
    const FoamCase *layout = view->layout;
    const FoamView last =
        foam_view(layout, layout->time_count - (layout->time_count > 0), view->region);
    return foam_list_names(view, foam_time_path(view, "lagrangian").text, true, clouds, error) &&
           foam_list_names(&last, foam_time_path(&last, "lagrangian").text, true, clouds, error);
}

/* Beside named regions, the default one may be only the mesh that they were split from. */
static bool is_wanted(const FoamView *view, bool *wanted, VtkshotError *error) {
    const FoamCase *layout = view->layout;
    *wanted = foam_has_file(view, foam_path("%sfaces", foam_mesh_folder(view, "faces").text).text);
    if (!*wanted || *view->region != 0 || layout->regions.count == 1)
        return true;
    const FoamView last = foam_view(layout, layout->time_count - (layout->time_count > 0), "");
    *wanted =
        !foam_has_file(
            view,
            foam_path("constant/%spolyMesh/cellRegionAddressing", layout->regions.items[1]).text) &&
        !foam_has_file(view, "constant/cellToRegion");
    return !*wanted || foam_has_fields(&last, wanted, error);
}

static bool add_region(CaseReader *reader, const char *name) {
    VtkshotError *error = reader->job->error;
    FoamRegion *region = &reader->regions[reader->region_count];
    bool wanted = false;
    *region = (FoamRegion){.view = foam_view(reader->layout, reader->job->step, name),
                           .first_block = reader->names.count};
    if (!is_wanted(&region->view, &wanted, error) ||
        (wanted && (region->geometry = get_geometry(reader, &region->view)) == NULL))
        return false;
    if (!wanted)
        return true;
    reader->region_count++;
    if (!list_clouds(&region->view, &region->clouds, error))
        return false;
    bool ok = strings_add(&reader->names, foam_path("%sinternal", name).text);
    for (size_t i = 0; ok && i < reader->topology->patch_count; i++)
        ok = strings_add(&reader->names,
                         foam_path("%sboundary/%s", name, reader->topology->patches[i].name).text);
    for (size_t i = 0; ok && i < region->clouds.count; i++)
        ok = strings_add(&reader->names,
                         foam_path("%slagrangian/%s", name, region->clouds.items[i]).text);
    return ok || FAIL_MEMORY(error);
}

static bool borrow_cells(Mesh *mesh, const Mesh *cells, const double *points) {
    mesh->kind = cells->kind;
    mesh->points = points;
    mesh->point_count = cells->point_count;
    memcpy(mesh->type_counts, cells->type_counts, sizeof mesh->type_counts);
    return cells->list_count == 0 || mesh_add_list(mesh, cells->lists[0]);
}

/* The front and back of a flat case only repeat its cells, so they are drawn only without those. */
static bool add_blocks(const CaseReader *reader, const FoamRegion *region, const bool *chosen) {
    const ReadJob *job = reader->job;
    const FoamGeometry *geometry = region->geometry;
    const FoamTopology *topology = geometry->topology;
    const size_t first_cloud = 1 + topology->patch_count,
                 count = first_cloud + region->clouds.count;
    Mesh **meshes = memory_zeroed(count, sizeof(Mesh *));
    bool ok = meshes != NULL;
    for (size_t i = 0; ok && i < count; i++) {
        const FoamPatch *patch = i > 0 && i < first_cloud ? &topology->patches[i - 1] : NULL;
        ok = !chosen[i] ||
             ((meshes[i] = mesh_new(&job->dataset->meshes, MESH_POLYDATA)) != NULL &&
              (patch ? borrow_cells(meshes[i], patch->cells,
                                    geometry->patch_points +
                                        3 * (patch->first_point - topology->cells->point_count))
                     : i > 0 || borrow_cells(meshes[i], topology->cells, geometry->points)));
    }
    ok = ok ? foam_attach_fields(job, &region->view, region->geometry, meshes, reader->holder)
            : FAIL_MEMORY(job->error);
    for (size_t i = 0; ok && i < count; i++) {
        if (!chosen[i])
            continue;
        ok = (i < first_cloud ||
              foam_cloud_read(job, &region->view, geometry, region->clouds.items[i - first_cloud],
                              meshes[i])) &&
             attach_block(job, meshes[i], reader->names.items[region->first_block + i]);
        const FoamPatch *patch = i > 0 && i < first_cloud ? &topology->patches[i - 1] : NULL;
        if (ok && chosen[0] && patch != NULL && patch->kind == PATCH_EMPTY)
            job->dataset->blocks[job->dataset->block_count - 1].drawn = NULL;
    }
    free(meshes);
    return ok;
}

static bool read_case(const ReadJob *job) {
    static const CacheKind layouts = {sizeof(FoamCase), make_layout, free_layout};
    const char *path = job->input->name;
    CaseReader reader = {.job = job, .holder = mesh_new(&job->dataset->meshes, MESH_POLYDATA)};
    bool *chosen = NULL;
    bool ok = (reader.holder != NULL || FAIL_MEMORY(job->error)) &&
              (reader.layout = memo_get(job->request->memo,
                                        &(CacheQuery){&layouts, path, path, strlen(path), NULL, 1},
                                        reader.holder, NULL, job->error)) != NULL &&
              ((reader.regions = memory_zeroed(reader.layout->regions.count, sizeof(FoamRegion))) !=
                   NULL ||
               FAIL_MEMORY(job->error)) &&
              (job->step < size_max(reader.layout->time_count, 1) ||
               FAIL(job->error, "a time's folder was removed while the case was being read"));
    for (size_t i = 0; ok && i < reader.layout->regions.count; i++)
        ok = add_region(&reader, reader.layout->regions.items[i]);
    ok =
        ok &&
        (reader.region_count > 0 ||
         FAIL(job->error,
              "the case has no mesh in constant/polyMesh yet; make it first, as with blockMesh")) &&
        ((chosen = memory_array(reader.names.count, sizeof *chosen)) != NULL ||
         FAIL_MEMORY(job->error)) &&
        blocks_choose(job->request, &reader.names, chosen, job->error);
    for (size_t i = 0; i < reader.region_count; i++) {
        ok = ok && add_blocks(&reader, &reader.regions[i], chosen + reader.regions[i].first_block);
        strings_free(&reader.regions[i].clouds);
    }
    job->dataset->is_multiblock = true;
    job->dataset->encoding = "OpenFOAM";
    free(chosen);
    free(reader.regions);
    strings_free(&reader.names);
    return ok;
}

const Format format_foam = {.endings = ".foam .openfoam",
                            .tell = tell,
                            .has_blocks = true,
                            .has_folders = true,
                            .list_times = list_times,
                            .read = read_case};
