/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Exported functions that only block/elevator.h declares. The generated
 * layout includes this file where it cannot include that one.
 */
#ifndef PD_COMPAT_EXPORTS_H
#define PD_COMPAT_EXPORTS_H

int elv_register(struct elevator_type *type);
void elv_unregister(struct elevator_type *type);
#ifndef PD_INIT_TAKES_ELEVATOR_QUEUE
struct elevator_queue *elevator_alloc(struct request_queue *q, struct elevator_type *type);
#endif

bool elv_bio_merge_ok(struct request *rq, struct bio *bio);
void elv_rqhash_add(struct request_queue *q, struct request *rq);
void elv_rqhash_del(struct request_queue *q, struct request *rq);

struct request *elv_rb_former_request(struct request_queue *q, struct request *rq);
struct request *elv_rb_latter_request(struct request_queue *q, struct request *rq);

#endif
