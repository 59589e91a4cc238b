/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Where doubles have failed on most roots, their guesses are far off, and every 50 bits that the
   terms cancel by cost a round. Better guesses save most of those rounds. Beyond the range of
   doubles no repair has spread the guesses, and even the Newton polygon's circles are better. */
#include "roots/secular/line.h"
#include "roots/secular/round.h"
#include "roots/secular/shift.h"

/* With fewer guesses than this, the rounds are too few for better ones to pay. */
#define LEAST_GUESSES 48

hr_status hr_start_afresh(hr_nodes *nodes, const hr_root_set *set, bool fits, hr_root_set *better,
                          bool *near)
{
    if (set->guesses < LEAST_GUESSES || 2 * set->guesses < set->wanted)
        return HR_OK;
    hr_status status = hr_set_init(better, set->wanted, set->mirrored, nodes->run);
    if (status == HR_OK)
        status = hr_guess_on_line(&nodes->p, better, HR_RAISING, nodes->run);
    if (status == HR_OK && better->guesses == 0)
        status = hr_guess_by_shift(&nodes->p, better, nodes->run);
    if (better->guesses < set->wanted)
        hr_set_empty(better);
    if (status == HR_OK && (better->guesses > 0 || !fits)) {
        *near = better->guesses > 0;
        while (better->guesses < set->wanted)
            hr_set_guess(better, 1);
    }
    return status;
}
