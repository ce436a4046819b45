#include "cli/working.h"

#include "base/json.h"
#include "base/number.h"
#include "cli/print.h"

static const char *const stage_names[4] = {"camera", "view", "device", "product"};

static void find_matrices(const Scene *scene, const Camera *camera, Mat4 matrices[4]) {
    const Style *style = &scene->style;
    camera_transforms(camera, style->width, style->height, matrices);
    matrices[3] = camera_whole_transform(camera, style->width, style->height);
}

void working_print_matrices(Buffer *text, const Scene *scene, const Camera *camera, bool json) {
    Mat4 matrices[4];
    find_matrices(scene, camera, matrices);
    for (int i = 0; i < 16 && json; i++) {
        if (i % 4 == 0)
            buffer_printf(text, "%s\n    \"%s\": [", i == 0 ? ",\n  \"matrices\": {" : ",",
                          stage_names[i / 4]);
        json_append_numbers(text, matrices[i / 4].m[i % 4], 4);
        buffer_printf(text, "%s%s", i % 4 < 3 ? ", " : "]", i == 15 ? "}" : "");
    }
    for (int i = 0; i < 16 && !json && camera->projection != PROJECTION_NONE; i++) {
        buffer_printf(text, "%s%-8s", i % 4 == 0 ? "\n" : "", i % 4 == 0 ? stage_names[i / 4] : "");
        for (int column = 0; column < 4; column++)
            buffer_printf(text, " %16s",
                          number_format(matrices[i / 4].m[i % 4][column] + 0.0, 9).text);
        buffer_printf(text, "\n");
    }
}

/* The vertex in world space, and after each matrix. */
typedef struct {
    double at[4][4];
    double terms[3];      /* ambient, diffuse and specular */
    double vectors[4][3]; /* L, N, R and V; NaN if it is not lit */
} VertexWorking;

/* The formula of rasterizer/lighting.h, one term at a time. */
static void find_lighting(VertexWorking *working, const Style *style, const Camera *camera,
                          Vec3 normal) {
    const Light *light = &style->light;
    const bool is_course = style->rules == RULES_COURSE,
               by_facing = light->two_sided && light->kind == LIGHT_FIXED && !is_course;
    const Vec3 L =
        light->kind == LIGHT_FIXED ? vec3_unit(vec3_at(light->direction, 0)) : camera->headlight;
    const Vec3 V = vec3_unit(camera->projection == PROJECTION_PERSPECTIVE
                                 ? vec3_sub(camera->eye, vec3_at(working->at[0], 0))
                                 : camera_toward_viewer(camera, 0.5, 0.5));
    const Vec3 N = vec3_scale(is_course ? normal : vec3_unit(normal),
                              by_facing && vec3_dot(normal, V) < 0 ? -1 : 1);
    const double cosine = vec3_dot(L, N);
    const Vec3 R = vec3_unit(vec3_sub(vec3_scale(N, 2 * cosine), L)), vectors[4] = {L, N, R, V};
    working->terms[0] = light->ambient;
    working->terms[1] =
        light->diffuse * (light->two_sided && !by_facing ? fabs(cosine) : real_max(cosine, 0));
    working->terms[2] = by_facing && cosine <= 0
                            ? 0
                            : light->specular * pow(real_max(vec3_dot(R, V), 0), light->shininess);
    for (int i = 0; i < 4; i++)
        vec3_put(working->vectors[i], 0, vectors[i]);
}

static int find_working(VertexWorking working[3], const Scene *scene, const Camera *camera,
                        const Fragment *fragment) {
    const StyledModel *styled = &scene->models[fragment->model];
    const Model *model = &styled->model;
    PrimitiveKind kind = TRIANGLES;
    const uint32_t *ids = model_primitive(model, fragment->primitive, &kind);
    Mat4 matrices[4];
    find_matrices(scene, camera, matrices);
    for (int i = 0; i < (int)primitive_corners(kind); i++) {
        VertexWorking *vertex = &working[i];
        *vertex = (VertexWorking){.at = {{0, 0, 0, 1}}, .terms = {1, 0, 0}, .vectors = {{NAN}}};
        vec3_put(vertex->at[0], 0, vec3_at(model->positions, ids[i]));
        for (int stage = 0; stage < 3; stage++)
            for (int k = 0; k < 16; k++)
                vertex->at[stage + 1][k % 4] +=
                    vertex->at[stage][k / 4] * matrices[stage].m[k / 4][k % 4];
        if (kind == TRIANGLES && styled->style.light.kind != LIGHT_NONE)
            find_lighting(vertex, &styled->style, camera,
                          vec3_at(model->normals.directions,
                                  model_normal_index(model, fragment->primitive, i)));
    }
    return (int)primitive_corners(kind);
}

static void print_json(Buffer *text, const VertexWorking *working, int count) {
    static const char *const keys[4] = {"world", "after_camera", "after_view", "after_device"};
    for (int stage = 0; stage < 4; stage++) {
        buffer_printf(text, ", \"%s\": [", keys[stage]);
        for (int i = 0; i < count; i++) {
            json_append_numbers(text, working[i].at[stage], stage == 0 ? 3 : 4);
            buffer_printf(text, "%s", i + 1 < count ? ", " : "]");
        }
    }
    buffer_printf(text, ", \"lighting\": [");
    for (int i = 0; i < count; i++) {
        const double *terms = working[i].terms;
        buffer_printf(text, "{\"ambient\": %s, \"diffuse\": %s, \"specular\": %s",
                      number_format_json(terms[0]).text, number_format_json(terms[1]).text,
                      number_format_json(terms[2]).text);
        for (int k = 0; k < 4 && !isnan(working[i].vectors[0][0]); k++) {
            buffer_printf(text, ", \"%c\": ", "LNRV"[k]);
            json_append_numbers(text, working[i].vectors[k], 3);
        }
        buffer_printf(text, "}%s", i + 1 < count ? ", " : "]");
    }
}

static void print_for_people(Buffer *text, const VertexWorking *vertex, int number,
                             bool has_camera) {
    const double *terms = vertex->terms;
    const bool is_lit = !isnan(vertex->vectors[0][0]);
    if (has_camera || is_lit)
        buffer_printf(text, "  working for vertex %d\n", number);
    for (int stage = 0; stage < 4 && has_camera; stage++) {
        buffer_printf(text, "    %-8s", stage == 0 ? "world" : stage_names[stage - 1]);
        print_numbers(text, vertex->at[stage], stage == 0 ? 3 : 4);
        buffer_printf(text, "\n");
    }
    for (int k = 0; k < 4 && is_lit; k++) {
        buffer_printf(text, "    %-8c", "LNRV"[k]);
        print_numbers(text, vertex->vectors[k], 3);
        buffer_printf(text, "\n");
    }
    if (is_lit)
        buffer_printf(text, "    ambient %s + diffuse %s + specular %s = %s\n",
                      number_format(terms[0], 9).text, number_format(terms[1], 9).text,
                      number_format(terms[2], 9).text,
                      number_format(terms[0] + terms[1] + terms[2], 9).text);
}

void working_print_vertices(Buffer *text, const Scene *scene, const Camera *camera,
                            const Fragment *fragment, bool json) {
    VertexWorking working[3];
    const int count = find_working(working, scene, camera, fragment);
    if (json)
        print_json(text, working, count);
    for (int i = 0; !json && i < count; i++)
        print_for_people(text, &working[i], i, camera->projection != PROJECTION_NONE);
}
