#include "roots/chebyshev/series.h"

hr_status hr_solve_series(const hr_poly *series, hr_task task, hr_result *result, hr_run *run)
{
    (void)series;
    (void)task;
    (void)result;
    (void)run;
    return HR_EMETHOD;
}
