#include "batch/advice.h"
#include "cli/command.h"
#include "figure/report.h"

Status command_info(Arguments *arguments) {
    const FigureRequest *request = &arguments->request;
    VtkshotError error;
    Buffer text = {0};
    Pool *pool = pool_new(request->threads);
    Dataset dataset;
    Figure *figure = command_read_input(arguments, &dataset, pool, &error)
                         ? advice_figure_new(&(FigureJob){request, &dataset, BUILD_SHAPES,
                                                          .pool = pool, .needs_view = true},
                                             &error)
                         : NULL;
    const Status status =
        figure != NULL && report_append(figure, arguments->json, &text, pool, &error)
            ? command_print(&text, STATUS_OK)
            : command_fail(&error);
    figure_free(figure);
    dataset_free(&dataset);
    pool_free(pool);
    return status;
}
