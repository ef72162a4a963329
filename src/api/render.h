/* The parts of catena_render, for other commands that draw, and for tests of the display list. */
#ifndef API_RENDER_H
#define API_RENDER_H

#include "api/job.h"
#include "output/reel.h"
#include "scene/pen.h"

/* The job's look, theme, fonts and language. */
const Style *render_style(const catena_job *job, Context *ctx);

/* Where files go. */
typedef struct {
    const Format *format; /* NULL for that of the option "format" */
    catena_receiver receive;
    void *user;
} Destination;

/* An Output on its way to a Destination. */
typedef struct {
    Output output;
    Destination destination;
    int64_t steps;
    const catena_job *job;
    int64_t added; /* pictures, so far */
    Reel *reel;    /* NULL unless a deck is cropped */
} Delivery;

/* Opens the format, for so many pictures of a run of so many steps. */
Delivery *delivery_open(const catena_job *job, Context *ctx, const Style *style,
                        Destination destination, int64_t pictures, int64_t steps);

/* `scratch` owns the picture. */
void delivery_add(Delivery *delivery, Context *scratch, const Picture *picture);
void delivery_close(Delivery *delivery);

int64_t render_most_pictures(const catena_job *job, Destination destination);

catena_status render_to(catena_job *job, Destination destination);
catena_status render_check_to(catena_job *job, Destination destination);
catena_status render_fixpoint_to(catena_job *job, Destination destination);

#endif
