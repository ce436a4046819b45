#include "cli/command.h"

#include "base/memory.h"
#include "base/output.h"
#include "base/path.h"
#include "batch/inputs.h"
#include "batch/message.h"
#include "batch/run.h"

const Command commands[] = {
    {"render", "FILE...", "Draw one image for each file, folder or list of files",
     "  vtkshot render mesh.vtk                    # writes mesh.png\n"
     "  vtkshot render mesh.vtk --array pressure --edges -o figure.png\n"
     "  vtkshot render proj1d_geometry.vtk --preset 1d\n"
     "  vtkshot render step_*.vtk -o 'frames/%04d.png'\n"
     "  vtkshot render results/ -o pictures/\n",
     "join output depth-output frames pace select fit fps shard resume options quiet help", true, 1,
     SIZE_MAX, command_render},
    {"orbit", "FILE", "Draw frames from all round a model",
     "  vtkshot orbit mesh.vtk --frames 240 -o turn.mp4\n"
     "  vtkshot orbit proj1f_geometry.vtk --preset 1f --select 0,250,500 -o 'out/frame%04d.png'\n"
     "  mpirun vtkshot orbit big.vtk --frames 3600 --shard auto --resume -o frames/\n",
     "join output depth-output frames select fps shard resume options quiet help", true, 1, 1,
     command_orbit},
    {"diff", "A B", "Compare two images, or two folders of them",
     "  vtkshot diff answer.png mine.png -o map.png\n"
     "  vtkshot diff reference/ candidate/ --tolerance 1 --report report.html\n",
     "output tolerance max-pixels report json threads quiet help", false, 2, 2, command_diff},
    {"info", "FILE", "Say what a file holds",
     "  vtkshot info mesh.vtk\n"
     "  vtkshot info mesh.vtk.gz --json\n"
     "  vtkshot info room.vtu --slice z=1 --json    # the slice's area and bounds\n",
     "join json options quiet help", true, 1, 1, command_info},
    {"trace", "FILE --pixel COL,ROW", "List every fragment of one pixel, and say which won",
     "  vtkshot trace proj1d_geometry.vtk --preset 1d --pixel 412,377\n"
     "  vtkshot trace proj1f_geometry.vtk --preset 1f --frame 250 --frames 1000 --pixel 500,500 "
     "--json\n",
     "join pixel frame frames json options quiet help", true, 1, 1, command_trace},
    {"scan", "FILE...", "Print the options that fix one camera and colour range for a series",
     "  vtkshot scan step_*.vtk --array speed -o view.txt\n"
     "  srun vtkshot render step_*.vtk --options view.txt --shard auto -o 'frames/%04d.png'\n",
     "join output frames select options quiet help", true, 1, SIZE_MAX, command_scan},
};

const size_t command_count = COUNT_OF(commands);

Status command_fail(const VtkshotError *error) {
    message_error(error);
    return STATUS_ERROR;
}

Status command_print(Buffer *text, Status status) {
    VtkshotError error;
    const bool ok =
        text->failed ? FAIL_MEMORY(&error) : output_save("-", text->bytes, text->size, &error);
    buffer_free(text);
    return ok ? status : command_fail(&error);
}

bool command_list_inputs(Arguments *arguments, bool all_steps, Steps *steps, VtkshotError *doubt,
                         VtkshotError *error) {
    const InputRequest *input = &arguments->request.panels->input;
    const StepSelection selection = {request_for_reading(input).step,
                                     all_steps && input->step == ALL_STEPS, arguments->join};
    if (all_steps || arguments->join)
        return inputs_expand(steps, arguments->operands, arguments->operand_count, selection, doubt,
                             error);
    return inputs_add_one(steps, arguments->operands[0], selection, doubt, error);
}

bool command_read_input(Arguments *arguments, Dataset *dataset, Pool *pool, VtkshotError *error) {
    Steps steps = {0};
    *dataset = (Dataset){0};
    const bool ok = command_list_inputs(arguments, false, &steps, NULL, error) &&
                    run_read(dataset, &steps, 0, &arguments->request, pool, error);
    steps_free(&steps);
    return ok;
}

int command_frames(const Arguments *arguments) {
    if (arguments->frames > 0)
        return arguments->frames;
    return arguments->request.panels->camera.path == PATH_COURSE ? 1000 : 120;
}
