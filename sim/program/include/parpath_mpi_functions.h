/* The functions of <mpi.h>, and the types of those that a program gives to MPI. */
#ifndef PARPATH_MPI_FUNCTIONS_H
#define PARPATH_MPI_FUNCTIONS_H

#ifdef __cplusplus
extern "C" {
#endif

/* A program links without them, and finds them in the simulator that loads it. */
#define PARPATH_MPI(result, name, parameters)             \
  __attribute__((__weak__)) result MPI_##name parameters; \
  __attribute__((__weak__)) result PMPI_##name parameters

typedef void MPI_User_function(void*, void*, int*, MPI_Datatype*);
typedef int MPI_Comm_copy_attr_function(MPI_Comm, int, void*, void*, void*, int*);
typedef int MPI_Comm_delete_attr_function(MPI_Comm, int, void*, void*);
typedef int MPI_Type_copy_attr_function(MPI_Datatype, int, void*, void*, void*, int*);
typedef int MPI_Type_delete_attr_function(MPI_Datatype, int, void*, void*);
typedef int MPI_Win_copy_attr_function(MPI_Win, int, void*, void*, void*, int*);
typedef int MPI_Win_delete_attr_function(MPI_Win, int, void*, void*);
typedef void MPI_Comm_errhandler_function(MPI_Comm*, int*, ...);
typedef MPI_Comm_errhandler_function MPI_Comm_errhandler_fn;
typedef void MPI_Win_errhandler_function(MPI_Win*, int*, ...);
typedef MPI_Win_errhandler_function MPI_Win_errhandler_fn;
typedef void MPI_File_errhandler_function(MPI_File*, int*, ...);
typedef MPI_File_errhandler_function MPI_File_errhandler_fn;
typedef MPI_Comm_copy_attr_function MPI_Copy_function;
typedef MPI_Comm_delete_attr_function MPI_Delete_function;
typedef MPI_Comm_errhandler_function MPI_Handler_function;
typedef int MPI_Grequest_query_function(void*, MPI_Status*);
typedef int MPI_Grequest_free_function(void*);
typedef int MPI_Grequest_cancel_function(void*, int);
typedef int MPI_Datarep_extent_function(MPI_Datatype, MPI_Aint*, void*);
typedef int MPI_Datarep_conversion_function(void*, MPI_Datatype, int, void*, MPI_Offset, void*);
#define MPI_CONVERSION_FN_NULL ((MPI_Datarep_conversion_function*)0)

/* Starting and ending, and the environment. */
PARPATH_MPI(int, Init, (int*, char***));
PARPATH_MPI(int, Init_thread, (int*, char***, int, int*));
PARPATH_MPI(int, Finalize, (void));
PARPATH_MPI(int, Initialized, (int*));
PARPATH_MPI(int, Finalized, (int*));
PARPATH_MPI(int, Query_thread, (int*));
PARPATH_MPI(int, Is_thread_main, (int*));
PARPATH_MPI(int, Abort, (MPI_Comm, int));
PARPATH_MPI(int, Get_version, (int*, int*));
PARPATH_MPI(int, Get_library_version, (char*, int*));
PARPATH_MPI(int, Get_processor_name, (char*, int*));
PARPATH_MPI(double, Wtime, (void));
PARPATH_MPI(double, Wtick, (void));
PARPATH_MPI(int, Pcontrol, (int, ...));
PARPATH_MPI(int, Alloc_mem, (MPI_Aint, MPI_Info, void*));
PARPATH_MPI(int, Free_mem, (void*));

/* Errors. */
PARPATH_MPI(int, Error_class, (int, int*));
PARPATH_MPI(int, Error_string, (int, char*, int*));
PARPATH_MPI(int, Add_error_class, (int*));
PARPATH_MPI(int, Add_error_code, (int, int*));
PARPATH_MPI(int, Add_error_string, (int, const char*));
PARPATH_MPI(int, Errhandler_free, (MPI_Errhandler*));
PARPATH_MPI(int, Comm_create_errhandler, (MPI_Comm_errhandler_function*, MPI_Errhandler*));
PARPATH_MPI(int, Comm_set_errhandler, (MPI_Comm, MPI_Errhandler));
PARPATH_MPI(int, Comm_get_errhandler, (MPI_Comm, MPI_Errhandler*));
PARPATH_MPI(int, Comm_call_errhandler, (MPI_Comm, int));
PARPATH_MPI(int, Win_create_errhandler, (MPI_Win_errhandler_function*, MPI_Errhandler*));
PARPATH_MPI(int, Win_set_errhandler, (MPI_Win, MPI_Errhandler));
PARPATH_MPI(int, Win_get_errhandler, (MPI_Win, MPI_Errhandler*));
PARPATH_MPI(int, Win_call_errhandler, (MPI_Win, int));
PARPATH_MPI(int, File_create_errhandler, (MPI_File_errhandler_function*, MPI_Errhandler*));
PARPATH_MPI(int, File_set_errhandler, (MPI_File, MPI_Errhandler));
PARPATH_MPI(int, File_get_errhandler, (MPI_File, MPI_Errhandler*));
PARPATH_MPI(int, File_call_errhandler, (MPI_File, int));

/* Point-to-point messages. */
PARPATH_MPI(int, Send, (const void*, int, MPI_Datatype, int, int, MPI_Comm));
PARPATH_MPI(int, Isend, (const void*, int, MPI_Datatype, int, int, MPI_Comm, MPI_Request*));
PARPATH_MPI(int, Bsend, (const void*, int, MPI_Datatype, int, int, MPI_Comm));
PARPATH_MPI(int, Ibsend, (const void*, int, MPI_Datatype, int, int, MPI_Comm, MPI_Request*));
PARPATH_MPI(int, Ssend, (const void*, int, MPI_Datatype, int, int, MPI_Comm));
PARPATH_MPI(int, Issend, (const void*, int, MPI_Datatype, int, int, MPI_Comm, MPI_Request*));
PARPATH_MPI(int, Rsend, (const void*, int, MPI_Datatype, int, int, MPI_Comm));
PARPATH_MPI(int, Irsend, (const void*, int, MPI_Datatype, int, int, MPI_Comm, MPI_Request*));
PARPATH_MPI(int, Send_init, (const void*, int, MPI_Datatype, int, int, MPI_Comm, MPI_Request*));
PARPATH_MPI(int, Bsend_init, (const void*, int, MPI_Datatype, int, int, MPI_Comm, MPI_Request*));
PARPATH_MPI(int, Ssend_init, (const void*, int, MPI_Datatype, int, int, MPI_Comm, MPI_Request*));
PARPATH_MPI(int, Rsend_init, (const void*, int, MPI_Datatype, int, int, MPI_Comm, MPI_Request*));
PARPATH_MPI(int, Recv, (void*, int, MPI_Datatype, int, int, MPI_Comm, MPI_Status*));
PARPATH_MPI(int, Irecv, (void*, int, MPI_Datatype, int, int, MPI_Comm, MPI_Request*));
PARPATH_MPI(int, Recv_init, (void*, int, MPI_Datatype, int, int, MPI_Comm, MPI_Request*));
PARPATH_MPI(int, Sendrecv,
            (const void*, int, MPI_Datatype, int, int, void*, int, MPI_Datatype, int, int, MPI_Comm,
             MPI_Status*));
PARPATH_MPI(int, Sendrecv_replace,
            (void*, int, MPI_Datatype, int, int, int, int, MPI_Comm, MPI_Status*));
PARPATH_MPI(int, Probe, (int, int, MPI_Comm, MPI_Status*));
PARPATH_MPI(int, Iprobe, (int, int, MPI_Comm, int*, MPI_Status*));
PARPATH_MPI(int, Mprobe, (int, int, MPI_Comm, MPI_Message*, MPI_Status*));
PARPATH_MPI(int, Improbe, (int, int, MPI_Comm, int*, MPI_Message*, MPI_Status*));
PARPATH_MPI(int, Mrecv, (void*, int, MPI_Datatype, MPI_Message*, MPI_Status*));
PARPATH_MPI(int, Imrecv, (void*, int, MPI_Datatype, MPI_Message*, MPI_Request*));
PARPATH_MPI(int, Buffer_attach, (void*, int));
PARPATH_MPI(int, Buffer_detach, (void*, int*));

/* Requests and statuses. */
PARPATH_MPI(int, Wait, (MPI_Request*, MPI_Status*));
PARPATH_MPI(int, Waitall, (int, MPI_Request*, MPI_Status*));
PARPATH_MPI(int, Waitany, (int, MPI_Request*, int*, MPI_Status*));
PARPATH_MPI(int, Waitsome, (int, MPI_Request*, int*, int*, MPI_Status*));
PARPATH_MPI(int, Testsome, (int, MPI_Request*, int*, int*, MPI_Status*));
PARPATH_MPI(int, Test, (MPI_Request*, int*, MPI_Status*));
PARPATH_MPI(int, Testall, (int, MPI_Request*, int*, MPI_Status*));
PARPATH_MPI(int, Testany, (int, MPI_Request*, int*, int*, MPI_Status*));
PARPATH_MPI(int, Request_get_status, (MPI_Request, int*, MPI_Status*));
PARPATH_MPI(int, Start, (MPI_Request*));
PARPATH_MPI(int, Cancel, (MPI_Request*));
PARPATH_MPI(int, Request_free, (MPI_Request*));
PARPATH_MPI(int, Startall, (int, MPI_Request*));
PARPATH_MPI(int, Grequest_start,
            (MPI_Grequest_query_function*, MPI_Grequest_free_function*,
             MPI_Grequest_cancel_function*, void*, MPI_Request*));
PARPATH_MPI(int, Grequest_complete, (MPI_Request));
PARPATH_MPI(int, Get_count, (const MPI_Status*, MPI_Datatype, int*));
PARPATH_MPI(int, Get_elements, (const MPI_Status*, MPI_Datatype, int*));
PARPATH_MPI(int, Get_elements_x, (const MPI_Status*, MPI_Datatype, MPI_Count*));
PARPATH_MPI(int, Test_cancelled, (const MPI_Status*, int*));
PARPATH_MPI(int, Status_set_cancelled, (MPI_Status*, int));
PARPATH_MPI(int, Status_set_elements, (MPI_Status*, MPI_Datatype, int));
PARPATH_MPI(int, Status_set_elements_x, (MPI_Status*, MPI_Datatype, MPI_Count));

/* Datatypes. */
PARPATH_MPI(int, Type_contiguous, (int, MPI_Datatype, MPI_Datatype*));
PARPATH_MPI(int, Type_vector, (int, int, int, MPI_Datatype, MPI_Datatype*));
PARPATH_MPI(int, Type_create_hvector, (int, int, MPI_Aint, MPI_Datatype, MPI_Datatype*));
PARPATH_MPI(int, Type_indexed, (int, const int*, const int*, MPI_Datatype, MPI_Datatype*));
PARPATH_MPI(int, Type_create_hindexed,
            (int, const int*, const MPI_Aint*, MPI_Datatype, MPI_Datatype*));
PARPATH_MPI(int, Type_create_indexed_block, (int, int, const int*, MPI_Datatype, MPI_Datatype*));
PARPATH_MPI(int, Type_create_hindexed_block,
            (int, int, const MPI_Aint*, MPI_Datatype, MPI_Datatype*));
PARPATH_MPI(int, Type_create_struct,
            (int, const int*, const MPI_Aint*, const MPI_Datatype*, MPI_Datatype*));
PARPATH_MPI(int, Type_create_subarray,
            (int, const int*, const int*, const int*, int, MPI_Datatype, MPI_Datatype*));
PARPATH_MPI(int, Type_create_darray,
            (int, int, int, const int*, const int*, const int*, const int*, int, MPI_Datatype,
             MPI_Datatype*));
PARPATH_MPI(int, Type_create_resized, (MPI_Datatype, MPI_Aint, MPI_Aint, MPI_Datatype*));
PARPATH_MPI(int, Type_dup, (MPI_Datatype, MPI_Datatype*));
PARPATH_MPI(int, Type_commit, (MPI_Datatype*));
PARPATH_MPI(int, Type_free, (MPI_Datatype*));
PARPATH_MPI(int, Type_size, (MPI_Datatype, int*));
PARPATH_MPI(int, Type_size_x, (MPI_Datatype, MPI_Count*));
PARPATH_MPI(int, Type_get_extent, (MPI_Datatype, MPI_Aint*, MPI_Aint*));
PARPATH_MPI(int, Type_get_true_extent, (MPI_Datatype, MPI_Aint*, MPI_Aint*));
PARPATH_MPI(int, Type_get_extent_x, (MPI_Datatype, MPI_Count*, MPI_Count*));
PARPATH_MPI(int, Type_get_true_extent_x, (MPI_Datatype, MPI_Count*, MPI_Count*));
PARPATH_MPI(int, Type_get_envelope, (MPI_Datatype, int*, int*, int*, int*));
PARPATH_MPI(int, Type_get_contents, (MPI_Datatype, int, int, int, int*, MPI_Aint*, MPI_Datatype*));
PARPATH_MPI(int, Type_match_size, (int, int, MPI_Datatype*));
PARPATH_MPI(int, Get_address, (const void*, MPI_Aint*));
PARPATH_MPI(MPI_Aint, Aint_add, (MPI_Aint, MPI_Aint));
PARPATH_MPI(MPI_Aint, Aint_diff, (MPI_Aint, MPI_Aint));
PARPATH_MPI(int, Pack, (const void*, int, MPI_Datatype, void*, int, int*, MPI_Comm));
PARPATH_MPI(int, Unpack, (const void*, int, int*, void*, int, MPI_Datatype, MPI_Comm));
PARPATH_MPI(int, Pack_size, (int, MPI_Datatype, MPI_Comm, int*));

/* Collectives. */
PARPATH_MPI(int, Barrier, (MPI_Comm));
PARPATH_MPI(int, Ibarrier, (MPI_Comm, MPI_Request*));
PARPATH_MPI(int, Bcast, (void*, int, MPI_Datatype, int, MPI_Comm));
PARPATH_MPI(int, Ibcast, (void*, int, MPI_Datatype, int, MPI_Comm, MPI_Request*));
PARPATH_MPI(int, Gather, (const void*, int, MPI_Datatype, void*, int, MPI_Datatype, int, MPI_Comm));
PARPATH_MPI(int, Igather,
            (const void*, int, MPI_Datatype, void*, int, MPI_Datatype, int, MPI_Comm,
             MPI_Request*));
PARPATH_MPI(int, Scatter,
            (const void*, int, MPI_Datatype, void*, int, MPI_Datatype, int, MPI_Comm));
PARPATH_MPI(int, Iscatter,
            (const void*, int, MPI_Datatype, void*, int, MPI_Datatype, int, MPI_Comm,
             MPI_Request*));
PARPATH_MPI(int, Gatherv,
            (const void*, int, MPI_Datatype, void*, const int*, const int*, MPI_Datatype, int,
             MPI_Comm));
PARPATH_MPI(int, Igatherv,
            (const void*, int, MPI_Datatype, void*, const int*, const int*, MPI_Datatype, int,
             MPI_Comm, MPI_Request*));
PARPATH_MPI(int, Scatterv,
            (const void*, const int*, const int*, MPI_Datatype, void*, int, MPI_Datatype, int,
             MPI_Comm));
PARPATH_MPI(int, Iscatterv,
            (const void*, const int*, const int*, MPI_Datatype, void*, int, MPI_Datatype, int,
             MPI_Comm, MPI_Request*));
PARPATH_MPI(int, Allgather, (const void*, int, MPI_Datatype, void*, int, MPI_Datatype, MPI_Comm));
PARPATH_MPI(int, Iallgather,
            (const void*, int, MPI_Datatype, void*, int, MPI_Datatype, MPI_Comm, MPI_Request*));
PARPATH_MPI(int, Alltoall, (const void*, int, MPI_Datatype, void*, int, MPI_Datatype, MPI_Comm));
PARPATH_MPI(int, Ialltoall,
            (const void*, int, MPI_Datatype, void*, int, MPI_Datatype, MPI_Comm, MPI_Request*));
PARPATH_MPI(int, Allgatherv,
            (const void*, int, MPI_Datatype, void*, const int*, const int*, MPI_Datatype,
             MPI_Comm));
PARPATH_MPI(int, Iallgatherv,
            (const void*, int, MPI_Datatype, void*, const int*, const int*, MPI_Datatype, MPI_Comm,
             MPI_Request*));
PARPATH_MPI(int, Alltoallv,
            (const void*, const int*, const int*, MPI_Datatype, void*, const int*, const int*,
             MPI_Datatype, MPI_Comm));
PARPATH_MPI(int, Ialltoallv,
            (const void*, const int*, const int*, MPI_Datatype, void*, const int*, const int*,
             MPI_Datatype, MPI_Comm, MPI_Request*));
PARPATH_MPI(int, Alltoallw,
            (const void*, const int*, const int*, const MPI_Datatype*, void*, const int*,
             const int*, const MPI_Datatype*, MPI_Comm));
PARPATH_MPI(int, Ialltoallw,
            (const void*, const int*, const int*, const MPI_Datatype*, void*, const int*,
             const int*, const MPI_Datatype*, MPI_Comm, MPI_Request*));
PARPATH_MPI(int, Reduce, (const void*, void*, int, MPI_Datatype, MPI_Op, int, MPI_Comm));
PARPATH_MPI(int, Ireduce,
            (const void*, void*, int, MPI_Datatype, MPI_Op, int, MPI_Comm, MPI_Request*));
PARPATH_MPI(int, Allreduce, (const void*, void*, int, MPI_Datatype, MPI_Op, MPI_Comm));
PARPATH_MPI(int, Iallreduce,
            (const void*, void*, int, MPI_Datatype, MPI_Op, MPI_Comm, MPI_Request*));
PARPATH_MPI(int, Scan, (const void*, void*, int, MPI_Datatype, MPI_Op, MPI_Comm));
PARPATH_MPI(int, Iscan, (const void*, void*, int, MPI_Datatype, MPI_Op, MPI_Comm, MPI_Request*));
PARPATH_MPI(int, Exscan, (const void*, void*, int, MPI_Datatype, MPI_Op, MPI_Comm));
PARPATH_MPI(int, Iexscan, (const void*, void*, int, MPI_Datatype, MPI_Op, MPI_Comm, MPI_Request*));
PARPATH_MPI(int, Reduce_scatter_block, (const void*, void*, int, MPI_Datatype, MPI_Op, MPI_Comm));
PARPATH_MPI(int, Ireduce_scatter_block,
            (const void*, void*, int, MPI_Datatype, MPI_Op, MPI_Comm, MPI_Request*));
PARPATH_MPI(int, Reduce_scatter, (const void*, void*, const int*, MPI_Datatype, MPI_Op, MPI_Comm));
PARPATH_MPI(int, Ireduce_scatter,
            (const void*, void*, const int*, MPI_Datatype, MPI_Op, MPI_Comm, MPI_Request*));
PARPATH_MPI(int, Neighbor_allgather,
            (const void*, int, MPI_Datatype, void*, int, MPI_Datatype, MPI_Comm));
PARPATH_MPI(int, Ineighbor_allgather,
            (const void*, int, MPI_Datatype, void*, int, MPI_Datatype, MPI_Comm, MPI_Request*));
PARPATH_MPI(int, Neighbor_alltoall,
            (const void*, int, MPI_Datatype, void*, int, MPI_Datatype, MPI_Comm));
PARPATH_MPI(int, Ineighbor_alltoall,
            (const void*, int, MPI_Datatype, void*, int, MPI_Datatype, MPI_Comm, MPI_Request*));
PARPATH_MPI(int, Neighbor_allgatherv,
            (const void*, int, MPI_Datatype, void*, const int*, const int*, MPI_Datatype,
             MPI_Comm));
PARPATH_MPI(int, Ineighbor_allgatherv,
            (const void*, int, MPI_Datatype, void*, const int*, const int*, MPI_Datatype, MPI_Comm,
             MPI_Request*));
PARPATH_MPI(int, Neighbor_alltoallv,
            (const void*, const int*, const int*, MPI_Datatype, void*, const int*, const int*,
             MPI_Datatype, MPI_Comm));
PARPATH_MPI(int, Ineighbor_alltoallv,
            (const void*, const int*, const int*, MPI_Datatype, void*, const int*, const int*,
             MPI_Datatype, MPI_Comm, MPI_Request*));
PARPATH_MPI(int, Neighbor_alltoallw,
            (const void*, const int*, const MPI_Aint*, const MPI_Datatype*, void*, const int*,
             const MPI_Aint*, const MPI_Datatype*, MPI_Comm));
PARPATH_MPI(int, Ineighbor_alltoallw,
            (const void*, const int*, const MPI_Aint*, const MPI_Datatype*, void*, const int*,
             const MPI_Aint*, const MPI_Datatype*, MPI_Comm, MPI_Request*));
PARPATH_MPI(int, Reduce_local, (const void*, void*, int, MPI_Datatype, MPI_Op));
PARPATH_MPI(int, Op_create, (MPI_User_function*, int, MPI_Op*));
PARPATH_MPI(int, Op_free, (MPI_Op*));
PARPATH_MPI(int, Op_commutative, (MPI_Op, int*));

/* Groups and communicators. */
PARPATH_MPI(int, Group_size, (MPI_Group, int*));
PARPATH_MPI(int, Group_rank, (MPI_Group, int*));
PARPATH_MPI(int, Group_translate_ranks, (MPI_Group, int, const int*, MPI_Group, int*));
PARPATH_MPI(int, Group_compare, (MPI_Group, MPI_Group, int*));
PARPATH_MPI(int, Group_union, (MPI_Group, MPI_Group, MPI_Group*));
PARPATH_MPI(int, Group_intersection, (MPI_Group, MPI_Group, MPI_Group*));
PARPATH_MPI(int, Group_difference, (MPI_Group, MPI_Group, MPI_Group*));
PARPATH_MPI(int, Group_incl, (MPI_Group, int, const int*, MPI_Group*));
PARPATH_MPI(int, Group_excl, (MPI_Group, int, const int*, MPI_Group*));
PARPATH_MPI(int, Group_range_incl, (MPI_Group, int, int[][3], MPI_Group*));
PARPATH_MPI(int, Group_range_excl, (MPI_Group, int, int[][3], MPI_Group*));
PARPATH_MPI(int, Group_free, (MPI_Group*));
PARPATH_MPI(int, Comm_size, (MPI_Comm, int*));
PARPATH_MPI(int, Comm_rank, (MPI_Comm, int*));
PARPATH_MPI(int, Comm_remote_size, (MPI_Comm, int*));
PARPATH_MPI(int, Comm_test_inter, (MPI_Comm, int*));
PARPATH_MPI(int, Comm_group, (MPI_Comm, MPI_Group*));
PARPATH_MPI(int, Comm_remote_group, (MPI_Comm, MPI_Group*));
PARPATH_MPI(int, Comm_compare, (MPI_Comm, MPI_Comm, int*));
PARPATH_MPI(int, Comm_dup, (MPI_Comm, MPI_Comm*));
PARPATH_MPI(int, Comm_idup, (MPI_Comm, MPI_Comm*, MPI_Request*));
PARPATH_MPI(int, Comm_dup_with_info, (MPI_Comm, MPI_Info, MPI_Comm*));
PARPATH_MPI(int, Comm_create, (MPI_Comm, MPI_Group, MPI_Comm*));
PARPATH_MPI(int, Comm_create_group, (MPI_Comm, MPI_Group, int, MPI_Comm*));
PARPATH_MPI(int, Comm_split, (MPI_Comm, int, int, MPI_Comm*));
PARPATH_MPI(int, Comm_split_type, (MPI_Comm, int, int, MPI_Info, MPI_Comm*));
PARPATH_MPI(int, Comm_free, (MPI_Comm*));
PARPATH_MPI(int, Comm_disconnect, (MPI_Comm*));
PARPATH_MPI(int, Comm_get_parent, (MPI_Comm*));
PARPATH_MPI(int, Intercomm_create, (MPI_Comm, int, MPI_Comm, int, int, MPI_Comm*));
PARPATH_MPI(int, Intercomm_merge, (MPI_Comm, int, MPI_Comm*));

/* Topologies. */
PARPATH_MPI(int, Topo_test, (MPI_Comm, int*));
PARPATH_MPI(int, Cartdim_get, (MPI_Comm, int*));
PARPATH_MPI(int, Dims_create, (int, int, int*));
PARPATH_MPI(int, Cart_create, (MPI_Comm, int, const int*, const int*, int, MPI_Comm*));
PARPATH_MPI(int, Graph_create, (MPI_Comm, int, const int*, const int*, int, MPI_Comm*));
PARPATH_MPI(int, Cart_get, (MPI_Comm, int, int*, int*, int*));
PARPATH_MPI(int, Cart_rank, (MPI_Comm, const int*, int*));
PARPATH_MPI(int, Cart_coords, (MPI_Comm, int, int, int*));
PARPATH_MPI(int, Cart_shift, (MPI_Comm, int, int, int*, int*));
PARPATH_MPI(int, Cart_sub, (MPI_Comm, const int*, MPI_Comm*));
PARPATH_MPI(int, Cart_map, (MPI_Comm, int, const int*, const int*, int*));
PARPATH_MPI(int, Graph_map, (MPI_Comm, int, const int*, const int*, int*));
PARPATH_MPI(int, Graphdims_get, (MPI_Comm, int*, int*));
PARPATH_MPI(int, Graph_get, (MPI_Comm, int, int, int*, int*));
PARPATH_MPI(int, Graph_neighbors_count, (MPI_Comm, int, int*));
PARPATH_MPI(int, Graph_neighbors, (MPI_Comm, int, int, int*));
PARPATH_MPI(int, Dist_graph_create,
            (MPI_Comm, int, const int*, const int*, const int*, const int*, MPI_Info, int,
             MPI_Comm*));
PARPATH_MPI(int, Dist_graph_create_adjacent,
            (MPI_Comm, int, const int*, const int*, int, const int*, const int*, MPI_Info, int,
             MPI_Comm*));
PARPATH_MPI(int, Dist_graph_neighbors_count, (MPI_Comm, int*, int*, int*));
PARPATH_MPI(int, Dist_graph_neighbors, (MPI_Comm, int, int*, int*, int, int*, int*));

/* Attributes, names and hints. */
PARPATH_MPI(int, Comm_create_keyval,
            (MPI_Comm_copy_attr_function*, MPI_Comm_delete_attr_function*, int*, void*));
PARPATH_MPI(int, Comm_free_keyval, (int*));
PARPATH_MPI(int, Comm_set_attr, (MPI_Comm, int, void*));
PARPATH_MPI(int, Comm_get_attr, (MPI_Comm, int, void*, int*));
PARPATH_MPI(int, Comm_delete_attr, (MPI_Comm, int));
PARPATH_MPI(int, Comm_set_name, (MPI_Comm, const char*));
PARPATH_MPI(int, Comm_get_name, (MPI_Comm, char*, int*));
PARPATH_MPI(int, COMM_NULL_COPY_FN, (MPI_Comm, int, void*, void*, void*, int*));
PARPATH_MPI(int, COMM_DUP_FN, (MPI_Comm, int, void*, void*, void*, int*));
PARPATH_MPI(int, COMM_NULL_DELETE_FN, (MPI_Comm, int, void*, void*));
PARPATH_MPI(int, Type_create_keyval,
            (MPI_Type_copy_attr_function*, MPI_Type_delete_attr_function*, int*, void*));
PARPATH_MPI(int, Type_free_keyval, (int*));
PARPATH_MPI(int, Type_set_attr, (MPI_Datatype, int, void*));
PARPATH_MPI(int, Type_get_attr, (MPI_Datatype, int, void*, int*));
PARPATH_MPI(int, Type_delete_attr, (MPI_Datatype, int));
PARPATH_MPI(int, Type_set_name, (MPI_Datatype, const char*));
PARPATH_MPI(int, Type_get_name, (MPI_Datatype, char*, int*));
PARPATH_MPI(int, TYPE_NULL_COPY_FN, (MPI_Datatype, int, void*, void*, void*, int*));
PARPATH_MPI(int, TYPE_DUP_FN, (MPI_Datatype, int, void*, void*, void*, int*));
PARPATH_MPI(int, TYPE_NULL_DELETE_FN, (MPI_Datatype, int, void*, void*));
PARPATH_MPI(int, Win_create_keyval,
            (MPI_Win_copy_attr_function*, MPI_Win_delete_attr_function*, int*, void*));
PARPATH_MPI(int, Win_free_keyval, (int*));
PARPATH_MPI(int, Win_set_attr, (MPI_Win, int, void*));
PARPATH_MPI(int, Win_get_attr, (MPI_Win, int, void*, int*));
PARPATH_MPI(int, Win_delete_attr, (MPI_Win, int));
PARPATH_MPI(int, Win_set_name, (MPI_Win, const char*));
PARPATH_MPI(int, Win_get_name, (MPI_Win, char*, int*));
PARPATH_MPI(int, WIN_NULL_COPY_FN, (MPI_Win, int, void*, void*, void*, int*));
PARPATH_MPI(int, WIN_DUP_FN, (MPI_Win, int, void*, void*, void*, int*));
PARPATH_MPI(int, WIN_NULL_DELETE_FN, (MPI_Win, int, void*, void*));
PARPATH_MPI(int, Comm_set_info, (MPI_Comm, MPI_Info));
PARPATH_MPI(int, Comm_get_info, (MPI_Comm, MPI_Info*));
PARPATH_MPI(int, Win_set_info, (MPI_Win, MPI_Info));
PARPATH_MPI(int, Win_get_info, (MPI_Win, MPI_Info*));
PARPATH_MPI(int, File_set_info, (MPI_File, MPI_Info));
PARPATH_MPI(int, File_get_info, (MPI_File, MPI_Info*));
PARPATH_MPI(int, Info_create, (MPI_Info*));
PARPATH_MPI(int, Info_free, (MPI_Info*));
PARPATH_MPI(int, Info_dup, (MPI_Info, MPI_Info*));
PARPATH_MPI(int, Info_set, (MPI_Info, const char*, const char*));
PARPATH_MPI(int, Info_delete, (MPI_Info, const char*));
PARPATH_MPI(int, Info_get, (MPI_Info, const char*, int, char*, int*));
PARPATH_MPI(int, Info_get_valuelen, (MPI_Info, const char*, int*, int*));
PARPATH_MPI(int, Info_get_nkeys, (MPI_Info, int*));
PARPATH_MPI(int, Info_get_nthkey, (MPI_Info, int, char*));

/* One-sided communication. */
PARPATH_MPI(int, Win_create, (void*, MPI_Aint, int, MPI_Info, MPI_Comm, MPI_Win*));
PARPATH_MPI(int, Win_allocate, (MPI_Aint, int, MPI_Info, MPI_Comm, void*, MPI_Win*));
PARPATH_MPI(int, Win_allocate_shared, (MPI_Aint, int, MPI_Info, MPI_Comm, void*, MPI_Win*));
PARPATH_MPI(int, Win_create_dynamic, (MPI_Info, MPI_Comm, MPI_Win*));
PARPATH_MPI(int, Win_shared_query, (MPI_Win, int, MPI_Aint*, int*, void*));
PARPATH_MPI(int, Win_attach, (MPI_Win, void*, MPI_Aint));
PARPATH_MPI(int, Win_detach, (MPI_Win, const void*));
PARPATH_MPI(int, Win_free, (MPI_Win*));
PARPATH_MPI(int, Win_get_group, (MPI_Win, MPI_Group*));
PARPATH_MPI(int, Win_fence, (int, MPI_Win));
PARPATH_MPI(int, Win_lock_all, (int, MPI_Win));
PARPATH_MPI(int, Win_unlock, (int, MPI_Win));
PARPATH_MPI(int, Win_flush, (int, MPI_Win));
PARPATH_MPI(int, Win_flush_local, (int, MPI_Win));
PARPATH_MPI(int, Win_lock, (int, int, int, MPI_Win));
PARPATH_MPI(int, Win_unlock_all, (MPI_Win));
PARPATH_MPI(int, Win_flush_all, (MPI_Win));
PARPATH_MPI(int, Win_flush_local_all, (MPI_Win));
PARPATH_MPI(int, Win_sync, (MPI_Win));
PARPATH_MPI(int, Win_complete, (MPI_Win));
PARPATH_MPI(int, Win_wait, (MPI_Win));
PARPATH_MPI(int, Win_post, (MPI_Group, int, MPI_Win));
PARPATH_MPI(int, Win_start, (MPI_Group, int, MPI_Win));
PARPATH_MPI(int, Win_test, (MPI_Win, int*));
PARPATH_MPI(int, Put, (const void*, int, MPI_Datatype, int, MPI_Aint, int, MPI_Datatype, MPI_Win));
PARPATH_MPI(int, Rput,
            (const void*, int, MPI_Datatype, int, MPI_Aint, int, MPI_Datatype, MPI_Win,
             MPI_Request*));
PARPATH_MPI(int, Get, (void*, int, MPI_Datatype, int, MPI_Aint, int, MPI_Datatype, MPI_Win));
PARPATH_MPI(int, Rget,
            (void*, int, MPI_Datatype, int, MPI_Aint, int, MPI_Datatype, MPI_Win, MPI_Request*));
PARPATH_MPI(int, Accumulate,
            (const void*, int, MPI_Datatype, int, MPI_Aint, int, MPI_Datatype, MPI_Op, MPI_Win));
PARPATH_MPI(int, Raccumulate,
            (const void*, int, MPI_Datatype, int, MPI_Aint, int, MPI_Datatype, MPI_Op, MPI_Win,
             MPI_Request*));
PARPATH_MPI(int, Get_accumulate,
            (const void*, int, MPI_Datatype, void*, int, MPI_Datatype, int, MPI_Aint, int,
             MPI_Datatype, MPI_Op, MPI_Win));
PARPATH_MPI(int, Rget_accumulate,
            (const void*, int, MPI_Datatype, void*, int, MPI_Datatype, int, MPI_Aint, int,
             MPI_Datatype, MPI_Op, MPI_Win, MPI_Request*));
PARPATH_MPI(int, Fetch_and_op, (const void*, void*, MPI_Datatype, int, MPI_Aint, MPI_Op, MPI_Win));
PARPATH_MPI(int, Compare_and_swap,
            (const void*, const void*, void*, MPI_Datatype, int, MPI_Aint, MPI_Win));

/* Files. */
PARPATH_MPI(int, File_open, (MPI_Comm, const char*, int, MPI_Info, MPI_File*));
PARPATH_MPI(int, File_close, (MPI_File*));
PARPATH_MPI(int, File_delete, (const char*, MPI_Info));
PARPATH_MPI(int, File_set_size, (MPI_File, MPI_Offset));
PARPATH_MPI(int, File_preallocate, (MPI_File, MPI_Offset));
PARPATH_MPI(int, File_get_size, (MPI_File, MPI_Offset*));
PARPATH_MPI(int, File_get_position, (MPI_File, MPI_Offset*));
PARPATH_MPI(int, File_get_position_shared, (MPI_File, MPI_Offset*));
PARPATH_MPI(int, File_get_group, (MPI_File, MPI_Group*));
PARPATH_MPI(int, File_get_amode, (MPI_File, int*));
PARPATH_MPI(int, File_get_atomicity, (MPI_File, int*));
PARPATH_MPI(int, File_set_atomicity, (MPI_File, int));
PARPATH_MPI(int, File_sync, (MPI_File));
PARPATH_MPI(int, File_set_view,
            (MPI_File, MPI_Offset, MPI_Datatype, MPI_Datatype, const char*, MPI_Info));
PARPATH_MPI(int, File_get_view, (MPI_File, MPI_Offset*, MPI_Datatype*, MPI_Datatype*, char*));
PARPATH_MPI(int, File_seek, (MPI_File, MPI_Offset, int));
PARPATH_MPI(int, File_seek_shared, (MPI_File, MPI_Offset, int));
PARPATH_MPI(int, File_get_byte_offset, (MPI_File, MPI_Offset, MPI_Offset*));
PARPATH_MPI(int, File_get_type_extent, (MPI_File, MPI_Datatype, MPI_Aint*));
PARPATH_MPI(int, File_read, (MPI_File, void*, int, MPI_Datatype, MPI_Status*));
PARPATH_MPI(int, File_read_all, (MPI_File, void*, int, MPI_Datatype, MPI_Status*));
PARPATH_MPI(int, File_read_shared, (MPI_File, void*, int, MPI_Datatype, MPI_Status*));
PARPATH_MPI(int, File_read_ordered, (MPI_File, void*, int, MPI_Datatype, MPI_Status*));
PARPATH_MPI(int, File_read_at, (MPI_File, MPI_Offset, void*, int, MPI_Datatype, MPI_Status*));
PARPATH_MPI(int, File_read_at_all, (MPI_File, MPI_Offset, void*, int, MPI_Datatype, MPI_Status*));
PARPATH_MPI(int, File_iread, (MPI_File, void*, int, MPI_Datatype, MPI_Request*));
PARPATH_MPI(int, File_iread_all, (MPI_File, void*, int, MPI_Datatype, MPI_Request*));
PARPATH_MPI(int, File_iread_shared, (MPI_File, void*, int, MPI_Datatype, MPI_Request*));
PARPATH_MPI(int, File_iread_at, (MPI_File, MPI_Offset, void*, int, MPI_Datatype, MPI_Request*));
PARPATH_MPI(int, File_iread_at_all, (MPI_File, MPI_Offset, void*, int, MPI_Datatype, MPI_Request*));
PARPATH_MPI(int, File_read_all_begin, (MPI_File, void*, int, MPI_Datatype));
PARPATH_MPI(int, File_read_ordered_begin, (MPI_File, void*, int, MPI_Datatype));
PARPATH_MPI(int, File_read_at_all_begin, (MPI_File, MPI_Offset, void*, int, MPI_Datatype));
PARPATH_MPI(int, File_read_all_end, (MPI_File, void*, MPI_Status*));
PARPATH_MPI(int, File_read_at_all_end, (MPI_File, void*, MPI_Status*));
PARPATH_MPI(int, File_read_ordered_end, (MPI_File, void*, MPI_Status*));
PARPATH_MPI(int, File_write, (MPI_File, const void*, int, MPI_Datatype, MPI_Status*));
PARPATH_MPI(int, File_write_all, (MPI_File, const void*, int, MPI_Datatype, MPI_Status*));
PARPATH_MPI(int, File_write_shared, (MPI_File, const void*, int, MPI_Datatype, MPI_Status*));
PARPATH_MPI(int, File_write_ordered, (MPI_File, const void*, int, MPI_Datatype, MPI_Status*));
PARPATH_MPI(int, File_write_at,
            (MPI_File, MPI_Offset, const void*, int, MPI_Datatype, MPI_Status*));
PARPATH_MPI(int, File_write_at_all,
            (MPI_File, MPI_Offset, const void*, int, MPI_Datatype, MPI_Status*));
PARPATH_MPI(int, File_iwrite, (MPI_File, const void*, int, MPI_Datatype, MPI_Request*));
PARPATH_MPI(int, File_iwrite_all, (MPI_File, const void*, int, MPI_Datatype, MPI_Request*));
PARPATH_MPI(int, File_iwrite_shared, (MPI_File, const void*, int, MPI_Datatype, MPI_Request*));
PARPATH_MPI(int, File_iwrite_at,
            (MPI_File, MPI_Offset, const void*, int, MPI_Datatype, MPI_Request*));
PARPATH_MPI(int, File_iwrite_at_all,
            (MPI_File, MPI_Offset, const void*, int, MPI_Datatype, MPI_Request*));
PARPATH_MPI(int, File_write_all_begin, (MPI_File, const void*, int, MPI_Datatype));
PARPATH_MPI(int, File_write_ordered_begin, (MPI_File, const void*, int, MPI_Datatype));
PARPATH_MPI(int, File_write_at_all_begin, (MPI_File, MPI_Offset, const void*, int, MPI_Datatype));
PARPATH_MPI(int, File_write_all_end, (MPI_File, const void*, MPI_Status*));
PARPATH_MPI(int, File_write_at_all_end, (MPI_File, const void*, MPI_Status*));
PARPATH_MPI(int, File_write_ordered_end, (MPI_File, const void*, MPI_Status*));

/* Handles as Fortran's integers. */
PARPATH_MPI(MPI_Fint, Comm_c2f, (MPI_Comm));
PARPATH_MPI(MPI_Comm, Comm_f2c, (MPI_Fint));
PARPATH_MPI(MPI_Fint, Errhandler_c2f, (MPI_Errhandler));
PARPATH_MPI(MPI_Errhandler, Errhandler_f2c, (MPI_Fint));
PARPATH_MPI(MPI_Fint, File_c2f, (MPI_File));
PARPATH_MPI(MPI_File, File_f2c, (MPI_Fint));
PARPATH_MPI(MPI_Fint, Group_c2f, (MPI_Group));
PARPATH_MPI(MPI_Group, Group_f2c, (MPI_Fint));
PARPATH_MPI(MPI_Fint, Info_c2f, (MPI_Info));
PARPATH_MPI(MPI_Info, Info_f2c, (MPI_Fint));
PARPATH_MPI(MPI_Fint, Message_c2f, (MPI_Message));
PARPATH_MPI(MPI_Message, Message_f2c, (MPI_Fint));
PARPATH_MPI(MPI_Fint, Op_c2f, (MPI_Op));
PARPATH_MPI(MPI_Op, Op_f2c, (MPI_Fint));
PARPATH_MPI(MPI_Fint, Request_c2f, (MPI_Request));
PARPATH_MPI(MPI_Request, Request_f2c, (MPI_Fint));
PARPATH_MPI(MPI_Fint, Win_c2f, (MPI_Win));
PARPATH_MPI(MPI_Win, Win_f2c, (MPI_Fint));
PARPATH_MPI(MPI_Fint, Type_c2f, (MPI_Datatype));
PARPATH_MPI(MPI_Datatype, Type_f2c, (MPI_Fint));
PARPATH_MPI(int, Status_c2f, (const MPI_Status*, MPI_Fint*));
PARPATH_MPI(int, Status_f2c, (const MPI_Fint*, MPI_Status*));

/* The names of MPI-1, which older programs use. */
PARPATH_MPI(int, Address, (void*, MPI_Aint*));
PARPATH_MPI(int, Type_hvector, (int, int, MPI_Aint, MPI_Datatype, MPI_Datatype*));
PARPATH_MPI(int, Type_hindexed, (int, int*, MPI_Aint*, MPI_Datatype, MPI_Datatype*));
PARPATH_MPI(int, Type_struct, (int, int*, MPI_Aint*, MPI_Datatype*, MPI_Datatype*));
PARPATH_MPI(int, Type_extent, (MPI_Datatype, MPI_Aint*));
PARPATH_MPI(int, Type_lb, (MPI_Datatype, MPI_Aint*));
PARPATH_MPI(int, Type_ub, (MPI_Datatype, MPI_Aint*));
PARPATH_MPI(int, Keyval_create, (MPI_Copy_function*, MPI_Delete_function*, int*, void*));
PARPATH_MPI(int, Keyval_free, (int*));
PARPATH_MPI(int, Attr_put, (MPI_Comm, int, void*));
PARPATH_MPI(int, Attr_get, (MPI_Comm, int, void*, int*));
PARPATH_MPI(int, Attr_delete, (MPI_Comm, int));
PARPATH_MPI(int, Errhandler_create, (MPI_Handler_function*, MPI_Errhandler*));
PARPATH_MPI(int, Errhandler_set, (MPI_Comm, MPI_Errhandler));
PARPATH_MPI(int, Errhandler_get, (MPI_Comm, MPI_Errhandler*));
#define MPI_NULL_COPY_FN MPI_COMM_NULL_COPY_FN
#define MPI_DUP_FN MPI_COMM_DUP_FN
#define MPI_NULL_DELETE_FN MPI_COMM_NULL_DELETE_FN

/* A program may name these, but a call to one is refused. */
PARPATH_MPI(int, Comm_spawn, (const char*, char**, int, MPI_Info, int, MPI_Comm, MPI_Comm*, int*));
PARPATH_MPI(int, Comm_spawn_multiple,
            (int, char**, char***, const int*, const MPI_Info*, int, MPI_Comm, MPI_Comm*, int*));
PARPATH_MPI(int, Comm_accept, (const char*, MPI_Info, int, MPI_Comm, MPI_Comm*));
PARPATH_MPI(int, Comm_connect, (const char*, MPI_Info, int, MPI_Comm, MPI_Comm*));
PARPATH_MPI(int, Comm_join, (int, MPI_Comm*));
PARPATH_MPI(int, Open_port, (MPI_Info, char*));
PARPATH_MPI(int, Close_port, (const char*));
PARPATH_MPI(int, Publish_name, (const char*, MPI_Info, const char*));
PARPATH_MPI(int, Unpublish_name, (const char*, MPI_Info, const char*));
PARPATH_MPI(int, Lookup_name, (const char*, MPI_Info, char*));
PARPATH_MPI(int, Pack_external,
            (const char*, const void*, int, MPI_Datatype, void*, MPI_Aint, MPI_Aint*));
PARPATH_MPI(int, Unpack_external,
            (const char*, const void*, MPI_Aint, MPI_Aint*, void*, int, MPI_Datatype));
PARPATH_MPI(int, Pack_external_size, (const char*, int, MPI_Datatype, MPI_Aint*));
PARPATH_MPI(int, Register_datarep,
            (const char*, MPI_Datarep_conversion_function*, MPI_Datarep_conversion_function*,
             MPI_Datarep_extent_function*, void*));
PARPATH_MPI(int, Type_create_f90_integer, (int, MPI_Datatype*));
PARPATH_MPI(int, Type_create_f90_real, (int, int, MPI_Datatype*));
PARPATH_MPI(int, Type_create_f90_complex, (int, int, MPI_Datatype*));

#undef PARPATH_MPI

#ifdef __cplusplus
}
#endif

#endif
