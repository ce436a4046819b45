/* The subcommands, and what the command line gives them. */
#ifndef CLI_COMMAND_H
#define CLI_COMMAND_H

#include "base/buffer.h"
#include "base/cache.h"
#include "batch/shard.h"
#include "mesh/dataset.h"
#include "options/options.h"
#include "reader/collection/steps.h"

typedef enum { STATUS_OK = 0, STATUS_DIFFERENT = 1, STATUS_ERROR = 2 } Status;

typedef enum { PACE_STEPS, PACE_TIME } Pace;
typedef enum { FIT_AUTO, FIT_SERIES, FIT_EACH } Fit;

typedef struct {
    FigureRequest request;
    Cache *cache; /* of all that the command reads and makes more than once */
    char **operands;
    size_t operand_count;
    Strings option_files;
    const char *output, *depth_output, *select, *report;
    int frames; /* 0 if not given */
    int frame;  /* -1 if not given */
    int pixel[2];
    int tolerance, max_pixels;
    double fps;
    Shard shard;
    Fit fit;
    Pace pace;
    bool join, resume, quiet, json, help;
} Arguments;

typedef struct {
    const char *name, *operands, *summary, *examples;
    const char *own_options; /* names from command_options, set apart by blanks */
    bool draws;              /* it takes the options of a picture too */
    size_t fewest_operands, most_operands;
    Status (*run)(Arguments *arguments);
} Command;

extern const Command commands[];
extern const size_t command_count;

Status command_render(Arguments *arguments);
Status command_orbit(Arguments *arguments);
Status command_scan(Arguments *arguments);
Status command_trace(Arguments *arguments);
Status command_info(Arguments *arguments);
Status command_diff(Arguments *arguments);

/* Reports the error. */
Status command_fail(const VtkshotError *error);

/* Writes the text to standard output and frees it. Gives `status` unless that fails. */
Status command_print(Buffer *text, Status status);

/* Lists the steps that the operands stand for. A command that draws one dataset takes `all_steps`
 * false, and gets exactly one. The caller frees the steps, even after a failure. */
bool command_list_inputs(Arguments *arguments, bool all_steps, Steps *steps, VtkshotError *doubt,
                         VtkshotError *error);

/* Reads the one dataset of such a command. The caller frees it, even after a failure. */
bool command_read_input(Arguments *arguments, Dataset *dataset, Pool *pool, VtkshotError *error);

/* The length of an orbit, given or usual. */
int command_frames(const Arguments *arguments);

#endif
