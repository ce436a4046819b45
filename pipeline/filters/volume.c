/* --volume. Its outside is kept as a part that is never drawn, by which the camera is placed. */
#include "pipeline/chain.h"

/* The outside of an image that is whole is that of one cell. */
static const Mesh *outside_of(Chain *chain, const Mesh *mesh) {
    if (mesh->kind != MESH_STRUCTURED_POINTS || mesh->points != NULL || mesh->hidden != NULL ||
        mesh->list_count > 0)
        return mesh;
    Mesh *box = mesh_new(chain->context.store, MESH_STRUCTURED_POINTS);
    if (box == NULL) {
        error_set_memory(chain->context.error, NULL);
        return NULL;
    }
    box->grid = mesh->grid;
    box->bounds = mesh->bounds;
    for (int axis = 0; axis < 3; axis++) {
        box->grid.spacing[axis] *= (double)mesh->grid.size[axis] - 1;
        box->grid.first[axis] /= (double)mesh->grid.size[axis] - 1;
        box->grid.size[axis] = 2;
    }
    mesh_count_grid(box);
    return box;
}

static bool run(Chain *chain, const FilterCall *call) {
    (void)call;
    Filtered *result = chain->result;
    const Mesh *whole = result->dataset->whole;
    if (!mesh_has_solids(whole) && !bounds_is_empty(whole->bounds))
        return FAIL(chain->context.error,
                    "--volume needs 3D cells, and the data has none; for a surface that is clear "
                    "in places, use --opacity-map alone");
    if ((result->volumes = arena_allocate(result->arena, chain->block_count + 1, sizeof(Mesh *))) ==
        NULL)
        return FAIL_MEMORY(chain->context.error);
    bool ok = chain_make_linear(chain);
    for (const ChainBlock *block = chain->blocks; ok && block < chain->blocks + chain->block_count;
         block++) {
        if (block->is_sheet)
            continue;
        result->volumes[result->volume_count++] = block->mesh;
        ok = chain_add(chain, outside_of(chain, block->mesh), PART_VOLUME, false);
    }
    return ok;
}

const Filter volume_row = {{FILTER_OPTION("volume", NULL, option_on, bool, 1, 2,
                                          "draw the inside as a fog; see --opacity-map")},
                           STAGE_MARK,
                           .run = run};
