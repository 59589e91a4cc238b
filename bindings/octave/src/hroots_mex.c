/* The MEX gateway. Each public function passes it its own name, and then its arguments.
   SPDX-License-Identifier: GPL-3.0-or-later */
#include <string.h>

#include "commands.h"
#include "host.h"
#include "options.h"

typedef struct {
    const char *function;
    unsigned bit;
    size_t operands, outputs;
    const char *usage;
    void (*run)(mex_call *call);
} command;

static const command commands[] = {
    {"hroots", FOR_FACTOR, 1, 4, "[Z, RADIUS, MULTIPLICITY, INFO] = hroots(P, ...)", run_factor},
    {"hroots_count", FOR_COUNT, 1, 1, "COUNTS = hroots_count(P, ...)", run_count},
    {"hroots_verify", FOR_VERIFY, 2, 2, "[VERIFIED, REPORT] = hroots_verify(P, Z, ...)",
     run_verify},
    {"hroots_unfactor", FOR_UNFACTOR, 1, 2, "[P, ERR] = hroots_unfactor(Z, ...)", run_unfactor},
    {"hroots_minphase", FOR_MINPHASE, 1, 2, "[Y, INFO] = hroots_minphase(X, ...)", run_minphase},
    {"hroots_spectral_factor", FOR_SPECTRAL_FACTOR, 1, 2,
     "[H, INFO] = hroots_spectral_factor(R, ...)", run_spectral_factor},
    {"hroots_phase", FOR_PHASE, 1, 5,
     "[PHASE, OMEGA, MAGNITUDE, GROUP_DELAY, INFO] = hroots_phase(X, ...)", run_phase},
    {"hroots_sections", FOR_SECTIONS, 1, 2, "[SOS, INFO] = hroots_sections(B, ...)", run_sections},
};

static const command *find_command(const mxArray *name)
{
    char function[mxMAXNAME];
    if (name != NULL && mxIsChar(name) && mxGetString(name, function, sizeof function) == 0) {
        for (size_t i = 0; i < sizeof commands / sizeof commands[0]; i++) {
            if (strcmp(function, commands[i].function) == 0) {
                return &commands[i];
            }
        }
    }
    host_error("hroots:usage", "hroots_mex: this function is internal; see 'help hroots'");
}

static void run(mex_call *call, const command *chosen, size_t count,
                const mxArray *const *arguments)
{
    if (count < chosen->operands || call->wanted > chosen->outputs) {
        call_fail(call, "hroots:usage", "the usage is %s; see 'help %s'", chosen->usage,
                  chosen->function);
    }
    for (size_t i = 0; i < chosen->operands; i++) {
        call->operands[i] = arguments[i];
    }
    read_options(call, chosen->bit, count - chosen->operands, arguments + chosen->operands);
    chosen->run(call);
}

__attribute__((visibility("default"))) void mexFunction(int nlhs, mxArray *plhs[], int nrhs,
                                                        const mxArray *prhs[])
{
    /* The host may jump out of any of its functions, as when it has no memory for an array. The
       call is static so that the next one can free what such a jump left behind. */
    static mex_call call;
    call_release(&call);
    host_attach();

    const command *chosen = find_command(nrhs > 0 ? prhs[0] : NULL);
    call = (mex_call){.function = chosen->function, .wanted = nlhs > 1 ? (size_t)nlhs : 1};
    run(&call, chosen, (size_t)nrhs - 1, prhs + 1);
    call_release(&call);

    /* The user may have made a warning an error, so they come when nothing is held. */
    for (size_t i = 0; i < call.warning_count; i++) {
        host_warning(call.warnings[i].identifier, call.warnings[i].text);
    }
    for (size_t i = 0; i < call.wanted; i++) {
        plhs[i] = call.outputs[i];
    }
}
