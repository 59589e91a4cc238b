#include "commands/commands.h"

const command *const commands[] = {
    &command_factor,    &command_count,
    &command_verify,    &command_plot,
    &command_minphase,  &command_spectral_factor,
    &command_phase,     &command_sections,
    &command_unfactor,  &command_eval,
    &command_taylor,    &command_deflate,
    &command_divide,    &command_generate,
    &command_reproduce, NULL,
};
