/* Runs one program under many rules, for `compare`. */
#ifndef API_TRIALS_H
#define API_TRIALS_H

#include "api/job.h"
#include "base/json.h"

typedef struct {
    Rules rules;
    const char *summary; /* what `run` would tell, on one line; equal for equal outcomes */
    const char *outcome; /* as JSON; only with --json */
    Costs costs;
    bool out_of_work;
} Trial;

typedef VECTOR(Trial) TrialVector;

/* Fills in each trial from its rules. */
void trials_run(catena_job *job, Context *ctx, const TrialVector *trials);

/* The summary, shortened for a table. */
const char *trial_brief(Context *ctx, const Trial *trial);

void trial_rules_json(Json *json, cJSON *object, const Trial *trial);

/* compare_costs.c */
void compare_costs(catena_job *job, Buffer *out);

#endif
