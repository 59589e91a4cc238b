/* The locks on what the whole process shares. A fork waits until all are free, so the child finds
   none of them held and nothing half changed. No thread holds two at once.
   SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef HR_LOCK_H
#define HR_LOCK_H

#include <pthread.h>

extern pthread_mutex_t hr_fftw_lock, hr_flint_lock, hr_gsl_lock, hr_pool_lock;

#endif
