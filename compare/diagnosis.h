// How one image was made from another, where that can be proved.
#ifndef COMPARE_DIAGNOSIS_H
#define COMPARE_DIAGNOSIS_H

#include "base/buffer.h"
#include "image/image.h"

typedef enum {
    FINDING_FLIPPED_VERTICALLY,
    FINDING_FLIPPED_HORIZONTALLY,
    FINDING_TRANSPOSED,
    FINDING_SHIFTED,
    FINDING_CHANNELS_SWAPPED,
    FINDING_ROUNDING,
    FINDING_BACKGROUND,
    FINDING_BRIGHTNESS,
    FINDING_EDGES,
    FINDING_KINDS
} Finding;

/* Together, the findings account for the difference. All zeros is an empty one. */
typedef struct {
    Finding findings[FINDING_KINDS]; /* the best first */
    int count;
    int shift[2];    /* the second image lies this far to the right, and up */
    int channels[3]; /* the second image's channel that holds each of the first's */
    Color backgrounds[2];
    double lighter; /* the share of the differing pixels that are lighter in the second */
} Diagnosis;

static inline void diagnosis_add(Diagnosis *diagnosis, Finding finding) {
    diagnosis->findings[diagnosis->count++] = finding;
}

/* Of two images that differ. It is empty if nothing fits, or if memory runs out. */
Diagnosis image_diagnose(const VtkshotImage *a, const VtkshotImage *b);

/* diagnosis_tones.c: adds what explains the differences between pixels in the same places. False if
 * some are left unexplained. */
bool diagnose_in_place(Diagnosis *diagnosis, const VtkshotImage *a, const VtkshotImage *b);

/* diagnosis_text.c: a finding's key in JSON, and a sentence with its likely cause. */
const char *finding_name(Finding finding);
void diagnosis_describe(Buffer *text, const Diagnosis *diagnosis, int index);

#endif
