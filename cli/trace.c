#include "base/json.h"
#include "base/memory.h"
#include "base/number.h"
#include "batch/advice.h"
#include "cli/command.h"
#include "cli/print.h"
#include "cli/working.h"
#include "figure/renderer.h"
#include "mesh/join.h"

static const char *kind_of(const Fragment *fragment) {
    if (fragment->kind == TRIANGLES)
        return "triangle";
    return fragment->kind == LINES ? "line" : "point";
}

typedef struct {
    const Scene *scene;
    Camera camera;
    const int *pixel;
    Color color;
    Fragments fragments;
} Trace;

/* Triangles, lines and points are each numbered from 0. */
static size_t number_of(const Trace *trace, const Fragment *fragment) {
    size_t number = fragment->primitive;
    for (PrimitiveKind kind = TRIANGLES; kind < fragment->kind; kind++)
        number -= trace->scene->models[fragment->model].model.counts[kind];
    return number;
}

static size_t cell_of(const Trace *trace, const Fragment *fragment) {
    return mesh_original_cell(trace->scene->actors[fragment->model]->surface, fragment->primitive);
}

/* What won the most samples; NULL if nothing covers the pixel. */
static const Fragment *find_winner(const Fragments *fragments) {
    const Fragment *winner = NULL;
    size_t most = 0;
    for (size_t i = 0; i < fragments->count; i++) {
        size_t samples = 0;
        for (size_t k = i; k < fragments->count && fragments->items[i].won; k++)
            samples += fragments->items[k].won &&
                       fragments->items[k].model == fragments->items[i].model &&
                       fragments->items[k].primitive == fragments->items[i].primitive;
        winner = samples > most ? &fragments->items[i] : winner;
        most = size_max(most, samples);
    }
    return winner;
}

static void print_json_fragment(Buffer *text, const Trace *trace, const Fragment *fragment) {
    buffer_printf(text,
                  "\n    {\"kind\": \"%s\", \"%s\": %zu, \"cell\": %zu, \"edge\": %s, \"sample\": "
                  "[%d, %d], \"vertices\": [",
                  kind_of(fragment), kind_of(fragment), number_of(trace, fragment),
                  cell_of(trace, fragment), fragment->is_edge ? "true" : "false",
                  fragment->sample[0], fragment->sample[1]);
    for (int i = 0; i < fragment->vertex_count; i++) {
        const Vec3 vertex = fragment->vertices[i];
        buffer_printf(text, "%s", i > 0 ? ", " : "");
        json_append_numbers(text, (const double[]){vertex.x, vertex.y, vertex.z}, 3);
    }
    buffer_printf(text, "], \"span\": ");
    json_append_numbers(text, fragment->span, 2);
    buffer_printf(text, ", \"depth\": %s, \"color\": ", number_format_json(fragment->depth).text);
    json_append_numbers(text, fragment->color, 3);
    buffer_printf(text, ", \"shading\": %s, \"rgb\": ", number_format_json(fragment->shading).text);
    print_levels(text, fragment->shaded, false, true);
    buffer_printf(text, ", \"passed\": %s, \"won\": %s", fragment->passed ? "true" : "false",
                  fragment->won ? "true" : "false");
    working_print_vertices(text, trace->scene, &trace->camera, fragment, true);
    buffer_printf(text, "}");
}

static void print_json(Buffer *text, const Trace *trace) {
    const Fragment *winner = find_winner(&trace->fragments);
    buffer_printf(text, "{\n  \"pixel\": [%d, %d],\n  \"rgb\": ", trace->pixel[0], trace->pixel[1]);
    print_levels(text, trace->color, false, true);
    buffer_printf(
        text, ",\n  \"alpha\": %d,\n  \"winner\": %s,\n  \"fragments\": [",
        color_channel(trace->color, 3),
        number_format_json(winner && winner->kind == TRIANGLES ? (double)winner->primitive : NAN)
            .text);
    for (size_t i = 0; i < trace->fragments.count; i++) {
        buffer_printf(text, "%s", i > 0 ? "," : "");
        print_json_fragment(text, trace, &trace->fragments.items[i]);
    }
    buffer_printf(text, "]");
    if (trace->fragments.has_medium) {
        const Veil *veil = &trace->fragments.veil;
        buffer_printf(text, ",\n  \"volume\": {\"adds\": ");
        json_append_numbers(text,
                            (const double[]){veil->levels[0], veil->levels[1], veil->levels[2]}, 3);
        buffer_printf(text, ", \"lets_through\": %s}", number_format_json(veil->light).text);
    }
    working_print_matrices(text, trace->scene, &trace->camera, true);
    buffer_printf(text, "\n}\n");
}

static const char *outcome_of(const Trace *trace, const Fragment *fragment) {
    const Style *style = &trace->scene->models[fragment->model].style;
    if (fragment->won)
        return style->opacity < 1 ? "WON, as the front layer" : "WON";
    if (style->opacity < 1)
        return "blended behind";
    if (fragment->passed)
        return "drawn, then covered";
    if (style->visibility != VISIBILITY_ZBUFFER)
        return "lost: earlier in the drawing order";
    return fragment->key > -1 ? "lost: not nearer than what was there"
                              : "lost: its depth is not above -1";
}

static void print_fragment(Buffer *text, const Trace *trace, const Fragment *fragment) {
    buffer_printf(text, "\n%s%s %zu, cell %zu", fragment->is_edge ? "edge of " : "",
                  kind_of(fragment), number_of(trace, fragment), cell_of(trace, fragment));
    if (trace->scene->style.supersample > 1)
        buffer_printf(text, ", sample %d,%d", fragment->sample[0], fragment->sample[1]);
    buffer_printf(text, ": %s\n", outcome_of(trace, fragment));
    for (int i = 0; i < fragment->vertex_count; i++) {
        const Vec3 vertex = fragment->vertices[i];
        buffer_printf(text, "  vertex %d  ", i);
        print_numbers(text, (const double[]){vertex.x, vertex.y, vertex.z}, 3);
        buffer_printf(text, "\n");
    }
    if (fragment->kind != POINTS)
        buffer_printf(text, "  span      y from %s to %s\n",
                      number_format(fragment->span[0], 11).text,
                      number_format(fragment->span[1], 11).text);
    buffer_printf(text, "  depth     %s\n  colour    ", number_format(fragment->depth, 12).text);
    print_numbers(text, fragment->color, 3);
    buffer_printf(text, "\n  shading   %s\n  times 255 ", number_format(fragment->shading, 9).text);
    double levels[3];
    vec3_put(levels, 0, vec3_scale(vec3_at(fragment->color, 0), 255 * fragment->shading));
    print_numbers(text, levels, 3);
    buffer_printf(text, " -> ");
    print_levels(text, fragment->shaded, false, false);
    buffer_printf(text, "\n");
    working_print_vertices(text, trace->scene, &trace->camera, fragment, false);
}

static void print_for_people(Buffer *text, const Trace *trace) {
    const Fragment *winner = find_winner(&trace->fragments);
    buffer_printf(text, "pixel %d,%d is ", trace->pixel[0], trace->pixel[1]);
    print_levels(text, trace->color, trace->scene->style.background == 0, false);
    if (winner != NULL)
        buffer_printf(text, ", from %s %zu", kind_of(winner), number_of(trace, winner));
    else
        buffer_printf(text, ", the background");
    buffer_printf(text, "; fragments: %zu\n", trace->fragments.count);
    const Veil *veil = &trace->fragments.veil;
    if (trace->fragments.has_medium)
        buffer_printf(
            text,
            "the volume adds the levels %s, %s, %s, and lets through %s of what lies behind it\n",
            number_format(veil->levels[0], 4).text, number_format(veil->levels[1], 4).text,
            number_format(veil->levels[2], 4).text, number_format(veil->light, 4).text);
    working_print_matrices(text, trace->scene, &trace->camera, false);
    for (size_t i = 0; i < trace->fragments.count; i++)
        print_fragment(text, trace, &trace->fragments.items[i]);
}

static bool check_inside(const int pixel[2], const int size[2], VtkshotError *error) {
    return size[0] == SIZE_AUTO || size[1] == SIZE_AUTO ||
           (pixel[0] < size[0] && pixel[1] < size[1]) ||
           FAIL(error, "--pixel %d,%d is outside the %dx%d image", pixel[0], pixel[1], size[0],
                size[1]);
}

static bool check_request(const Arguments *arguments, VtkshotError *error) {
    if (arguments->pixel[0] < 0)
        return FAIL(error, "trace needs --pixel COL,ROW, counted from the lower left");
    if (!check_inside(arguments->pixel, arguments->request.size, error))
        return false;
    return arguments->frame < command_frames(arguments) ||
           FAIL(error, "--frame %d: the frames are 0 to %d", arguments->frame,
                command_frames(arguments) - 1);
}

/* The view that a pixel of the figure lies in, and its place there. */
static bool find_panel(const Figure *figure, const int pixel[2], size_t *index, int within[2],
                       VtkshotError *error) {
    const int *size = figure->request.size;
    if (!check_inside(pixel, size, error))
        return false;
    for (*index = 0; *index < figure->panel_count; ++*index) {
        const PixelRect place = figure->panels[*index].place;
        within[0] = pixel[0] - place.left;
        within[1] = pixel[1] - (size[1] - place.top - place.height);
        if (within[0] >= 0 && within[0] < place.width && within[1] >= 0 &&
            within[1] < place.height && !figure->panels[*index].is_plot)
            return true;
    }
    return FAIL(error, "--pixel %d,%d is in no view, so it has no fragments", pixel[0], pixel[1]);
}

Status command_trace(Arguments *arguments) {
    VtkshotError error;
    if (!check_request(arguments, &error))
        return command_fail(&error);
    const FigureRequest *request = &arguments->request;
    const bool of_orbit = arguments->frame >= 0 || arguments->frames > 0;
    Pool *pool = pool_new(request->threads);
    Dataset dataset;
    const bool was_read = command_read_input(arguments, &dataset, pool, &error);
    Figure *figure =
        was_read ? advice_figure_new(
                       &(FigureJob){request, &dataset, BUILD_WHOLE, of_orbit, .pool = pool}, &error)
                 : NULL;
    Renderer renderer = renderer_for(figure, pool, false);
    size_t panel = 0;
    int within[2];
    Trace trace = {.pixel = arguments->pixel};
    Buffer text = {0};
    const int frame = int_max(arguments->frame, 0),
              frames = of_orbit ? command_frames(arguments) : 1;
    const bool ok =
        figure != NULL && find_panel(figure, trace.pixel, &panel, within, &error) &&
        renderer_trace(&renderer, frame, frames, panel, within, &trace.fragments, &error) &&
        panel_camera(&figure->panels[panel], frame, frames, &trace.camera, &error);
    if (ok) {

        trace.scene = &figure->panels[panel].scene;
        trace.color =
            image_get(renderer.image, trace.pixel[0], figure->request.size[1] - 1 - trace.pixel[1]);
        (arguments->json ? print_json : print_for_people)(&text, &trace);
    }
    free(trace.fragments.items);
    renderer_free(&renderer);
    figure_free(figure);
    dataset_free(&dataset);
    pool_free(pool);
    return ok ? command_print(&text, STATUS_OK) : command_fail(&error);
}
