#include "filter/cut/cutter.h"

enum { CELLS_PER_TASK = 1 << 14, POINTS_PER_TASK = 1 << 15 };

/* Marks an entry as the number of one of its task's crossings. */
#define IS_CROSSING (UINT32_C(1) << 31)

static inline uint32_t *first_slot(const CrossingSet *set, Crossing edge) {
    return &set->slots[(((uint64_t)edge.inner << 32 | edge.outer) * 0x9E3779B97F4A7C15 +
                        edge.inner * UINT64_C(0xBF58476D00000000)) >>
                           32 &
                       set->mask];
}

static inline uint32_t *find_slot(const CrossingSet *set, Crossing edge) {
    uint32_t *slot = first_slot(set, edge);
    while (*slot != 0 && ((set->ends.items[2 * (size_t)*slot - 2] ^ edge.inner) |
                          (set->ends.items[2 * (size_t)*slot - 1] ^ edge.outer)) != 0)
        slot = &set->slots[(size_t)(slot + 1 - set->slots) & set->mask];
    return slot;
}

static Crossing crossing_at(const CrossingSet *set, size_t index) {
    return (Crossing){set->ends.items[2 * index], set->ends.items[2 * index + 1]};
}

/* Makes room for that many crossings in all, with the table at most half full. */
static bool reserve_crossings(CrossingSet *set, size_t count) {
    size_t slots = 64;
    while (slots < 2 * count)
        slots *= 2;
    free(set->slots);
    set->slots = memory_zeroed(slots, sizeof *set->slots);
    set->mask = slots - 1;
    set->ends.failed |= set->slots == NULL || !memory_reserve(&set->ends.items, &set->ends.capacity,
                                                              2 * count, sizeof(uint32_t));
    for (uint32_t i = 0; !set->ends.failed && i < set->ends.count / 2; i++)
        *find_slot(set, crossing_at(set, i)) = i + 1;
    return !set->ends.failed;
}

/* Returns its number plus one. */
static inline uint32_t add_crossing(CrossingSet *set, Crossing edge) {
    ids_add(&set->ends, edge.inner);
    ids_add(&set->ends, edge.outer);
    return (uint32_t)(set->ends.count / 2);
}

static inline uint32_t number_crossing(CrossingSet *set, Crossing edge) {
    if (set->ends.failed ||
        (set->ends.count > set->mask && !reserve_crossings(set, set->ends.count)))
        return 0;
    uint32_t *slot = find_slot(set, edge);
    if (*slot == 0)
        *slot = add_crossing(set, edge);
    return *slot - 1;
}

/* `edge` is a point if its ends are the same. */
static inline uint32_t entry_of(Cutter *cutter, Crossing edge) {
    return cutter->keeps_points && edge.inner == edge.outer
               ? edge.inner
               : IS_CROSSING | number_crossing(&cutter->crossings, edge);
}

static inline Crossing snap(Crossing edge, uint8_t inner_side, uint8_t outer_side) {
    if (inner_side == SIDE_ON)
        return (Crossing){edge.inner, edge.inner};
    return outer_side == SIDE_ON ? (Crossing){edge.outer, edge.outer} : edge;
}

uint32_t cutter_point(Cutter *cutter, Crossing edge) {
    const LevelSet *set = cutter->finder.set;
    return entry_of(cutter,
                    snap(edge, level_set_side(set, edge.inner), level_set_side(set, edge.outer)));
}

uint32_t cutter_close_outline(Cutter *cutter, size_t first) {
    Ids *entries = &cutter->cells.entries;
    if (entries->count > first + 1 && entries->items[entries->count - 1] == entries->items[first])
        entries->count--;
    if (entries->count < first + 3)
        entries->count = first;
    return (uint32_t)(entries->count - first);
}

static size_t open_polygon(Cutter *cutter) {
    return cutter->cells.entries.count;
}

static void close_polygon(Cutter *cutter, size_t first) {
    if (cutter_close_outline(cutter, first) > 0)
        draft_end_cell(&cutter->cells, CELL_POLYGON, cutter->cell);
}

const OutlineKind cutter_polygons = {open_polygon, close_polygon};

static void generate_case(Cutter *cutter, CutCase *entry, uint8_t type, unsigned pattern) {
    static const uint32_t corners[8] = {0, 1, 2, 3, 4, 5, 6, 7};
    LoopFinder finder = {.inside = pattern};
    loops_cross_solid(&finder, (Cell){type, cell_types[type].nodes, corners});
    const Crossing *edges = buffer_items(&finder.loops);
    for (size_t i = 0; i < finder.loops.size / sizeof *edges; i++) {
        entry->edges[i][0] = (uint8_t)edges[i].inner;
        entry->edges[i][1] = (uint8_t)edges[i].outer;
    }
    entry->loop_count = (uint8_t)finder.loop_ends.count;
    for (size_t i = 0; i < entry->loop_count; i++)
        entry->loop_ends[i] = (uint8_t)finder.loop_ends.items[i];
    cutter->cells.entries.failed |= loops_finish(&finder);
}

static void add_tabled_loops(Cutter *cutter, Cell cell, const OutlineKind *kind) {
    const uint8_t *sides = cutter->corner_sides;
    unsigned pattern = 0;
    for (unsigned i = 0; i < size_min(cell_types[cell.type].nodes, COUNT_OF(cutter->corner_sides));
         i++)
        pattern |= (unsigned)((sides[i] & cutter->finder.inside) != 0) << i;
    CutCase *entry = &cutter->cases[cell.type - CELL_TETRA][pattern];
    if (entry->loop_count == 0)
        generate_case(cutter, entry, cell.type, pattern);
    for (size_t loop = 0, i = 0; loop < entry->loop_count; loop++) {
        const size_t first = kind->open(cutter);
        for (; i < entry->loop_ends[loop]; i++) {
            const uint8_t inner = entry->edges[i][0], outer = entry->edges[i][1];
            cutter_add_corner(
                cutter, first,
                entry_of(cutter, snap((Crossing){cell.entries[inner], cell.entries[outer]},
                                      sides[inner], sides[outer])));
        }
        kind->close(cutter, first);
    }
}

void cutter_add_loops(Cutter *cutter, Cell cell, const OutlineKind *kind) {
    /* A clip cuts the faces one by one, and its caps must be paired as they are. */
    if (cell.type <= CELL_PYRAMID && cell.size >= cell_types[cell.type].nodes &&
        !cutter->keeps_points) {
        add_tabled_loops(cutter, cell, kind);
        return;
    }
    LoopFinder *finder = &cutter->finder;
    loops_cross_solid(finder, cell);
    const Crossing *edges = buffer_items(&finder->loops);
    for (size_t loop = 0, i = 0; loop < finder->loop_ends.count; loop++) {
        const size_t first = kind->open(cutter);
        for (; i < finder->loop_ends.items[loop]; i++)
            cutter_add_corner(cutter, first, cutter_point(cutter, edges[i]));
        kind->close(cutter, first);
    }
}

Cell cutter_outline_of(Cell cell, uint32_t room[4]) {
    if (cell.type != CELL_PIXEL || cell.size < 4)
        return cell;
    for (int i = 0; i < 4; i++)
        room[i] = cell.entries[cell_types[CELL_PIXEL].patch->outline[i]];
    return (Cell){CELL_QUAD, 4, room};
}

/* The inner points of one task's crossings, and of those of the tasks on either side. */
typedef struct {
    uint32_t low, high, highest_before, lowest_after;
} InnerSpan;

typedef struct {
    const LevelSet *set;
    const Ids *cells;
    CellCut *cut;
    uint32_t first_point;
    CutCase (*cases)[TABLED_TYPES][256]; /* for each worker */
    CellDraft *drafts;                   /* these four for each task */
    InnerSpan *spans;
    CrossingSet *crossings;
    size_t *first_entries;
    uint32_t *entries;
    CrossingSet all;
    double *places, *weights;
} CutJob;

static uint8_t note_sides(Cutter *cutter, Cell cell) {
    const LevelSet *set = cutter->finder.set;
    if (cell.type == CELL_POLYHEDRON)
        return level_set_sides(set, cell);
    uint8_t all = 0;
    for (size_t i = 0; i < cell.size; i++) {
        const uint8_t side = level_set_side(set, cell.entries[i]);
        if (i < COUNT_OF(cutter->corner_sides))
            cutter->corner_sides[i] = side;
        all |= side;
    }
    return all;
}

static void cut_cells(void *context, size_t begin, size_t end, int worker) {
    const CutJob *job = context;
    const Mesh *mesh = job->set->mesh;
    const GridStrides strides = grid_strides(&mesh->grid);
    const size_t voxels = grid_dimension(&mesh->grid) == 3 ? mesh_grid_cell_count(mesh) : 0;
    Cutter cutter = {.finder = {.set = job->set},
                     .keeps_points = job->first_point > 0,
                     .cases = job->cases[worker]};
    reserve_crossings(&cutter.crossings, 2 * (end - begin));
    draft_reserve_cells(&cutter.cells, (end - begin) * 9 / 8, 5 * (end - begin));
    for (size_t i = begin; i < end; i++) {
        uint32_t room[8];
        cutter.cell = job->cells->items[i];
        const Cell cell =
            cutter.cell < voxels
                ? (Cell){CELL_VOXEL, grid_cell_corners(&strides, cutter.cell, room), room}
                : mesh_cell(mesh, cutter.cell, room);
        job->cut(&cutter, cell, note_sides(&cutter, cell));
    }
    cutter.cells.entries.failed |= loops_finish(&cutter.finder) || cutter.crossings.ends.failed;
    free(cutter.crossings.slots);
    InnerSpan span = {.low = UINT32_MAX};
    for (size_t i = 0; i < cutter.crossings.ends.count; i += 2) {
        span.low = (uint32_t)size_min(span.low, cutter.crossings.ends.items[i]);
        span.high = (uint32_t)size_max(span.high, cutter.crossings.ends.items[i]);
    }
    job->spans[begin / CELLS_PER_TASK] = span;
    job->drafts[begin / CELLS_PER_TASK] = cutter.cells;
    job->crossings[begin / CELLS_PER_TASK].ends = cutter.crossings.ends;
}

/* A task's crossings can be another's only where their ranges of inner points overlap. In a mesh
 * whose numbering follows its shape, that leaves few to look up. */
static size_t find_overlaps(const CutJob *job, size_t tasks) {
    size_t shared = 0;
    uint32_t highest = 0, lowest = UINT32_MAX;
    for (size_t task = 0; task < tasks; task++) {
        job->spans[task].highest_before = highest;
        job->spans[tasks - 1 - task].lowest_after = lowest;
        highest = (uint32_t)size_max(highest, job->spans[task].high);
        lowest = (uint32_t)size_min(lowest, job->spans[tasks - 1 - task].low);
    }
    for (size_t task = 0; task < tasks; task++)
        for (size_t i = 0; i < job->crossings[task].ends.count; i += 2)
            shared += job->crossings[task].ends.items[i] >= job->spans[task].lowest_after;
    return shared;
}

/* Numbers the crossings of all tasks together. A task's list is left holding its new numbers. */
static bool merge_crossings(CutJob *job, size_t tasks) {
    enum { LOOK_AHEAD = 16 };
    CrossingSet *all = &job->all;
    size_t most = 0;
    for (size_t task = 0; task < tasks; task++)
        most += job->crossings[task].ends.count / 2;
    if (most >= MOST_ITEMS || (all->ends.items = memory_array(most, sizeof(Crossing))) == NULL)
        return false;
    all->ends.capacity = 2 * most;
    if (!reserve_crossings(all, find_overlaps(job, tasks)))
        return false;
    for (size_t task = 0; task < tasks; task++) {
        const CrossingSet *own = &job->crossings[task];
        const InnerSpan span = job->spans[task];
        const size_t count = own->ends.count / 2;
        for (size_t i = 0; i < count; i++) {
            __builtin_prefetch(
                first_slot(all, crossing_at(own, size_min(i + LOOK_AHEAD, count - 1))));
            const Crossing edge = crossing_at(own, i);
            const bool may_return = edge.inner >= span.lowest_after;
            uint32_t *slot =
                may_return || edge.inner <= span.highest_before ? find_slot(all, edge) : NULL;
            uint32_t number = slot ? *slot : 0;
            if (number == 0)
                number = add_crossing(all, edge);
            if (slot != NULL && may_return)
                *slot = number;
            own->ends.items[i] = job->first_point + number - 1;
        }
    }
    return true;
}

static void renumber_entries(void *context, size_t task, size_t next, int worker) {
    (void)worker;
    const CutJob *job = context;
    const uint32_t *numbers = job->crossings[task].ends.items;
    for (uint32_t *entry = job->entries + job->first_entries[task];
         entry < job->entries + job->first_entries[next]; entry++)
        *entry = *entry & IS_CROSSING ? numbers[*entry & ~IS_CROSSING] : *entry;
}

static void place_points(void *context, size_t begin, size_t end, int worker) {
    (void)worker;
    const CutJob *job = context;
    const LevelSet *set = job->set;
    level_set_values(set, (Selection){job->all.ends.items + 2 * begin, 2 * (end - begin)},
                     job->weights + 2 * begin);
    for (size_t i = begin; i < end; i++) {
        const Crossing edge = crossing_at(&job->all, i);
        const double inner = job->weights[2 * i], outer = job->weights[2 * i + 1];
        const double share =
            edge.inner == edge.outer ? 0 : real_clamp(inner / (inner - outer), 0, 1);
        const Vec3 from = mesh_point(set->mesh, edge.inner);
        Vec3 place = vec3_step(from, vec3_sub(mesh_point(set->mesh, edge.outer), from), share);
        /* A plane across an axis gives exactly one coordinate, so that its section is exactly flat.
         */
        const Vec3 normal = set->plane.normal, origin = set->plane.origin;
        place = (Vec3){fabs(normal.x) == 1 ? origin.x : place.x,
                       fabs(normal.y) == 1 ? origin.y : place.y,
                       fabs(normal.z) == 1 ? origin.z : place.z};
        vec3_put(job->places, i, place);
        job->weights[2 * i] = 1 - share;
        job->weights[2 * i + 1] = share;
    }
}

static bool assemble(Mesh *mesh, CutJob *job, size_t tasks, Pool *pool) {
    for (size_t task = 0; task < tasks; task++)
        job->first_entries[task + 1] = job->first_entries[task] + job->drafts[task].entries.count;
    if (!draft_commit_cells(mesh, job->drafts, tasks, &job->entries) ||
        !merge_crossings(job, tasks))
        return false;
    const size_t count = job->all.ends.count / 2;
    pool_for(pool, tasks, 1, renumber_entries, job);
    job->places = draft_extend_points(mesh, count);
    job->weights = mesh_allocate(mesh, count, 2 * sizeof(double));
    if (job->places == NULL || job->weights == NULL)
        return false;
    pool_for(pool, count, POINTS_PER_TASK, place_points, job);
    mesh->point_origins =
        (Origins){job->first_point, mesh_own(mesh, job->all.ends.items), job->weights, NULL, 2};
    job->all.ends.items = NULL;
    if (job->first_point == 0)
        mesh_measure(mesh, pool);
    return mesh->point_origins.ids != NULL;
}

bool cutter_run(Mesh *mesh, const LevelSet *set, const Ids *cells, CellCut *cut, Pool *pool) {
    const size_t tasks = (cells->count + CELLS_PER_TASK - 1) / CELLS_PER_TASK;
    pool = tasks > 1 ? pool : NULL;
    CutJob job = {.set = set,
                  .cells = cells,
                  .cut = cut,
                  .first_point = (uint32_t)mesh->point_count,
                  .cases = memory_zeroed((size_t)pool_size(pool), sizeof *job.cases),
                  .drafts = memory_zeroed(tasks, sizeof(CellDraft)),
                  .spans = memory_array(tasks, sizeof(InnerSpan)),
                  .crossings = memory_zeroed(tasks, sizeof(CrossingSet)),
                  .first_entries = memory_zeroed(tasks + 1, sizeof(size_t))};
    bool ok = job.cases && job.drafts && job.spans && job.crossings && job.first_entries;
    pool_for(pool, ok ? cells->count : 0, CELLS_PER_TASK, cut_cells, &job);
    ok = ok && assemble(mesh, &job, tasks, pool);
    for (size_t task = 0; job.crossings != NULL && task < tasks; task++)
        ids_free(&job.crossings[task].ends);
    ids_free(&job.all.ends);
    free(job.all.slots);
    free(job.cases);
    free(job.drafts);
    free(job.spans);
    free(job.crossings);
    free(job.first_entries);
    return ok;
}
