/* The <mpi.h> of `parpath cc`: the C bindings of MPI 3.1, and no other names but its own, which
   begin with parpath_ or PARPATH_. Built programs hold these values, so none may ever change. */
#ifndef PARPATH_MPI_H
#define PARPATH_MPI_H

#pragma GCC system_header

#include <stddef.h>

#define MPI_VERSION 3
#define MPI_SUBVERSION 1

__extension__ typedef long long MPI_Offset;
__extension__ typedef long long MPI_Count;
typedef ptrdiff_t MPI_Aint;
typedef int MPI_Fint;

/* A handle is a number, and points to nothing. */
typedef struct parpath_comm* MPI_Comm;
typedef struct parpath_datatype* MPI_Datatype;
typedef struct parpath_errhandler* MPI_Errhandler;
typedef struct parpath_file* MPI_File;
typedef struct parpath_group* MPI_Group;
typedef struct parpath_info* MPI_Info;
typedef struct parpath_message* MPI_Message;
typedef struct parpath_op* MPI_Op;
typedef struct parpath_request* MPI_Request;
typedef struct parpath_win* MPI_Win;

typedef struct MPI_Status {
  int MPI_SOURCE;
  int MPI_TAG;
  int MPI_ERROR;
  unsigned parpath_low_bytes;
  unsigned parpath_high_bytes_and_cancelled;
} MPI_Status;

#define MPI_COMM_NULL ((MPI_Comm)0)
#define MPI_DATATYPE_NULL ((MPI_Datatype)0)
#define MPI_ERRHANDLER_NULL ((MPI_Errhandler)0)
#define MPI_FILE_NULL ((MPI_File)0)
#define MPI_GROUP_NULL ((MPI_Group)0)
#define MPI_INFO_NULL ((MPI_Info)0)
#define MPI_MESSAGE_NULL ((MPI_Message)0)
#define MPI_OP_NULL ((MPI_Op)0)
#define MPI_REQUEST_NULL ((MPI_Request)0)
#define MPI_WIN_NULL ((MPI_Win)0)

#define MPI_COMM_WORLD ((MPI_Comm)1)
#define MPI_COMM_SELF ((MPI_Comm)2)
#define MPI_GROUP_EMPTY ((MPI_Group)1)
#define MPI_INFO_ENV ((MPI_Info)1)
#define MPI_MESSAGE_NO_PROC ((MPI_Message)1)
#define MPI_ERRORS_ARE_FATAL ((MPI_Errhandler)1)
#define MPI_ERRORS_RETURN ((MPI_Errhandler)2)

#define MPI_MAX ((MPI_Op)1)
#define MPI_MIN ((MPI_Op)2)
#define MPI_SUM ((MPI_Op)3)
#define MPI_PROD ((MPI_Op)4)
#define MPI_LAND ((MPI_Op)5)
#define MPI_LOR ((MPI_Op)6)
#define MPI_LXOR ((MPI_Op)7)
#define MPI_BAND ((MPI_Op)8)
#define MPI_BOR ((MPI_Op)9)
#define MPI_BXOR ((MPI_Op)10)
#define MPI_MAXLOC ((MPI_Op)11)
#define MPI_MINLOC ((MPI_Op)12)
#define MPI_REPLACE ((MPI_Op)13)
#define MPI_NO_OP ((MPI_Op)14)

#define MPI_CHAR ((MPI_Datatype)1)
#define MPI_SIGNED_CHAR ((MPI_Datatype)2)
#define MPI_UNSIGNED_CHAR ((MPI_Datatype)3)
#define MPI_BYTE ((MPI_Datatype)4)
#define MPI_WCHAR ((MPI_Datatype)5)
#define MPI_SHORT ((MPI_Datatype)6)
#define MPI_UNSIGNED_SHORT ((MPI_Datatype)7)
#define MPI_INT ((MPI_Datatype)8)
#define MPI_UNSIGNED ((MPI_Datatype)9)
#define MPI_LONG ((MPI_Datatype)10)
#define MPI_UNSIGNED_LONG ((MPI_Datatype)11)
#define MPI_LONG_LONG_INT ((MPI_Datatype)12)
#define MPI_UNSIGNED_LONG_LONG ((MPI_Datatype)13)
#define MPI_FLOAT ((MPI_Datatype)14)
#define MPI_DOUBLE ((MPI_Datatype)15)
#define MPI_LONG_DOUBLE ((MPI_Datatype)16)
#define MPI_INT8_T ((MPI_Datatype)17)
#define MPI_INT16_T ((MPI_Datatype)18)
#define MPI_INT32_T ((MPI_Datatype)19)
#define MPI_INT64_T ((MPI_Datatype)20)
#define MPI_UINT8_T ((MPI_Datatype)21)
#define MPI_UINT16_T ((MPI_Datatype)22)
#define MPI_UINT32_T ((MPI_Datatype)23)
#define MPI_UINT64_T ((MPI_Datatype)24)
#define MPI_AINT ((MPI_Datatype)25)
#define MPI_OFFSET ((MPI_Datatype)26)
#define MPI_COUNT ((MPI_Datatype)27)
#define MPI_C_BOOL ((MPI_Datatype)28)
#define MPI_C_FLOAT_COMPLEX ((MPI_Datatype)29)
#define MPI_C_DOUBLE_COMPLEX ((MPI_Datatype)30)
#define MPI_C_LONG_DOUBLE_COMPLEX ((MPI_Datatype)31)
#define MPI_CXX_BOOL ((MPI_Datatype)32)
#define MPI_CXX_FLOAT_COMPLEX ((MPI_Datatype)33)
#define MPI_CXX_DOUBLE_COMPLEX ((MPI_Datatype)34)
#define MPI_CXX_LONG_DOUBLE_COMPLEX ((MPI_Datatype)35)
#define MPI_PACKED ((MPI_Datatype)36)
#define MPI_LB ((MPI_Datatype)37)
#define MPI_UB ((MPI_Datatype)38)
#define MPI_FLOAT_INT ((MPI_Datatype)39)
#define MPI_DOUBLE_INT ((MPI_Datatype)40)
#define MPI_LONG_INT ((MPI_Datatype)41)
#define MPI_2INT ((MPI_Datatype)42)
#define MPI_SHORT_INT ((MPI_Datatype)43)
#define MPI_LONG_DOUBLE_INT ((MPI_Datatype)44)
#define MPI_CHARACTER ((MPI_Datatype)45)
#define MPI_LOGICAL ((MPI_Datatype)46)
#define MPI_INTEGER ((MPI_Datatype)47)
#define MPI_REAL ((MPI_Datatype)48)
#define MPI_DOUBLE_PRECISION ((MPI_Datatype)49)
#define MPI_COMPLEX ((MPI_Datatype)50)
#define MPI_DOUBLE_COMPLEX ((MPI_Datatype)51)
#define MPI_INTEGER1 ((MPI_Datatype)52)
#define MPI_INTEGER2 ((MPI_Datatype)53)
#define MPI_INTEGER4 ((MPI_Datatype)54)
#define MPI_INTEGER8 ((MPI_Datatype)55)
#define MPI_REAL4 ((MPI_Datatype)56)
#define MPI_REAL8 ((MPI_Datatype)57)
#define MPI_REAL16 ((MPI_Datatype)58)
#define MPI_COMPLEX8 ((MPI_Datatype)59)
#define MPI_COMPLEX16 ((MPI_Datatype)60)
#define MPI_COMPLEX32 ((MPI_Datatype)61)
#define MPI_2INTEGER ((MPI_Datatype)62)
#define MPI_2REAL ((MPI_Datatype)63)
#define MPI_2DOUBLE_PRECISION ((MPI_Datatype)64)
#define MPI_LONG_LONG MPI_LONG_LONG_INT
#define MPI_C_COMPLEX MPI_C_FLOAT_COMPLEX
#define MPI_CXX_COMPLEX MPI_CXX_FLOAT_COMPLEX
#define MPI_LOGICAL1 MPI_UINT8_T
#define MPI_LOGICAL2 MPI_UINT16_T
#define MPI_LOGICAL4 MPI_UINT32_T
#define MPI_LOGICAL8 MPI_UINT64_T
#define MPI_INTEGER16 MPI_DATATYPE_NULL

#define MPI_BOTTOM ((void*)0)
#define MPI_IN_PLACE ((void*)-222)
#define MPI_STATUS_IGNORE ((MPI_Status*)0)
#define MPI_STATUSES_IGNORE ((MPI_Status*)0)
#define MPI_F_STATUS_IGNORE ((MPI_Fint*)0)
#define MPI_F_STATUSES_IGNORE ((MPI_Fint*)0)
#define MPI_ERRCODES_IGNORE ((int*)0)
#define MPI_UNWEIGHTED ((int*)8192)
#define MPI_WEIGHTS_EMPTY ((int*)8196)
#define MPI_ARGV_NULL ((char**)0)
#define MPI_ARGVS_NULL ((char***)0)

#define MPI_ANY_SOURCE (-555)
#define MPI_ANY_TAG (-444)
#define MPI_PROC_NULL (-666)
#define MPI_ROOT (-777)
#define MPI_UNDEFINED (-333)
#define MPI_BSEND_OVERHEAD 128

#define MPI_MAX_PROCESSOR_NAME 100
#define MPI_MAX_LIBRARY_VERSION_STRING 100
#define MPI_MAX_ERROR_STRING 100
#define MPI_MAX_OBJECT_NAME 100
#define MPI_MAX_PORT_NAME 100
#define MPI_MAX_DATAREP_STRING 128
#define MPI_MAX_INFO_KEY 100
#define MPI_MAX_INFO_VAL 1024

#define MPI_THREAD_SINGLE 0
#define MPI_THREAD_FUNNELED 1
#define MPI_THREAD_SERIALIZED 2
#define MPI_THREAD_MULTIPLE 3

/* Communicators. */
#define MPI_IDENT 0
#define MPI_SIMILAR 1
#define MPI_UNEQUAL 2
#define MPI_CONGRUENT 3
#define MPI_GRAPH 1
#define MPI_CART 2
#define MPI_DIST_GRAPH 3
#define MPI_COMM_TYPE_SHARED 1
#define MPI_IO (-1)
#define MPI_HOST (-2)
#define MPI_WTIME_IS_GLOBAL (-3)
#define MPI_APPNUM (-4)
#define MPI_TAG_UB (-5)
#define MPI_UNIVERSE_SIZE (-7)
#define MPI_LASTUSEDCODE (-8)
#define MPI_KEYVAL_INVALID (-9)

/* Datatypes. */
#define MPI_COMBINER_NAMED 0
#define MPI_COMBINER_DUP 1
#define MPI_COMBINER_CONTIGUOUS 2
#define MPI_COMBINER_VECTOR 3
#define MPI_COMBINER_HVECTOR_INTEGER 4
#define MPI_COMBINER_HVECTOR 5
#define MPI_COMBINER_INDEXED 6
#define MPI_COMBINER_HINDEXED_INTEGER 7
#define MPI_COMBINER_HINDEXED 8
#define MPI_COMBINER_INDEXED_BLOCK 9
#define MPI_COMBINER_STRUCT_INTEGER 10
#define MPI_COMBINER_STRUCT 11
#define MPI_COMBINER_SUBARRAY 12
#define MPI_COMBINER_DARRAY 13
#define MPI_COMBINER_F90_REAL 14
#define MPI_COMBINER_F90_COMPLEX 15
#define MPI_COMBINER_F90_INTEGER 16
#define MPI_COMBINER_RESIZED 17
#define MPI_COMBINER_HINDEXED_BLOCK 18
#define MPI_DISTRIBUTE_BLOCK 0
#define MPI_DISTRIBUTE_NONE 1
#define MPI_DISTRIBUTE_CYCLIC 2
#define MPI_DISTRIBUTE_DFLT_DARG (-1)
#define MPI_ORDER_FORTRAN 0
#define MPI_ORDER_C 1
#define MPI_TYPECLASS_REAL 0
#define MPI_TYPECLASS_INTEGER 1
#define MPI_TYPECLASS_COMPLEX 2

/* Windows. */
#define MPI_MODE_NOSTORE 1
#define MPI_MODE_NOPUT 2
#define MPI_MODE_NOPRECEDE 4
#define MPI_MODE_NOSUCCEED 8
#define MPI_MODE_NOCHECK 16
#define MPI_LOCK_EXCLUSIVE 1
#define MPI_LOCK_SHARED 2
#define MPI_WIN_BASE (-1)
#define MPI_WIN_SIZE (-2)
#define MPI_WIN_DISP_UNIT (-3)
#define MPI_WIN_CREATE_FLAVOR (-4)
#define MPI_WIN_MODEL (-5)
#define MPI_WIN_UNIFIED 0
#define MPI_WIN_SEPARATE 1
#define MPI_WIN_FLAVOR_CREATE 0
#define MPI_WIN_FLAVOR_ALLOCATE 1
#define MPI_WIN_FLAVOR_DYNAMIC 2
#define MPI_WIN_FLAVOR_SHARED 3

/* Files. */
#define MPI_MODE_CREATE 1
#define MPI_MODE_RDONLY 2
#define MPI_MODE_WRONLY 4
#define MPI_MODE_RDWR 8
#define MPI_MODE_DELETE_ON_CLOSE 16
#define MPI_MODE_UNIQUE_OPEN 32
#define MPI_MODE_EXCL 64
#define MPI_MODE_APPEND 128
#define MPI_MODE_SEQUENTIAL 256
#define MPI_SEEK_SET 600
#define MPI_SEEK_CUR 602
#define MPI_SEEK_END 604
#define MPI_DISPLACEMENT_CURRENT (-54278278)

/* Error classes. */
#define MPI_SUCCESS 0
#define MPI_ERR_COMM 1
#define MPI_ERR_ARG 2
#define MPI_ERR_TYPE 3
#define MPI_ERR_REQUEST 4
#define MPI_ERR_INTERN 5
#define MPI_ERR_COUNT 6
#define MPI_ERR_RANK 7
#define MPI_ERR_TAG 8
#define MPI_ERR_TRUNCATE 9
#define MPI_ERR_GROUP 10
#define MPI_ERR_OP 11
#define MPI_ERR_OTHER 12
#define MPI_ERR_IN_STATUS 13
#define MPI_ERR_PENDING 14
#define MPI_ERR_BUFFER 15
#define MPI_ERR_NAME 16
#define MPI_ERR_DIMS 17
#define MPI_ERR_TOPOLOGY 18
#define MPI_ERR_NO_MEM 19
#define MPI_ERR_WIN 20
#define MPI_ERR_INFO_VALUE 21
#define MPI_ERR_INFO_KEY 22
#define MPI_ERR_INFO_NOKEY 23
#define MPI_ERR_ROOT 24
#define MPI_ERR_UNKNOWN 25
#define MPI_ERR_KEYVAL 26
#define MPI_ERR_BASE 27
#define MPI_ERR_SPAWN 28
#define MPI_ERR_PORT 29
#define MPI_ERR_SERVICE 30
#define MPI_ERR_SIZE 31
#define MPI_ERR_DISP 32
#define MPI_ERR_INFO 33
#define MPI_ERR_LOCKTYPE 34
#define MPI_ERR_ASSERT 35
#define MPI_ERR_FILE 38
#define MPI_ERR_NOT_SAME 39
#define MPI_ERR_AMODE 40
#define MPI_ERR_UNSUPPORTED_DATAREP 41
#define MPI_ERR_UNSUPPORTED_OPERATION 42
#define MPI_ERR_NO_SUCH_FILE 43
#define MPI_ERR_FILE_EXISTS 44
#define MPI_ERR_BAD_FILE 45
#define MPI_ERR_ACCESS 46
#define MPI_ERR_NO_SPACE 47
#define MPI_ERR_QUOTA 48
#define MPI_ERR_READ_ONLY 49
#define MPI_ERR_FILE_IN_USE 50
#define MPI_ERR_DUP_DATAREP 51
#define MPI_ERR_CONVERSION 52
#define MPI_ERR_IO 53
#define MPI_ERR_RMA_ATTACH 54
#define MPI_ERR_RMA_CONFLICT 55
#define MPI_ERR_RMA_RANGE 56
#define MPI_ERR_RMA_SHARED 57
#define MPI_ERR_RMA_SYNC 58
#define MPI_ERR_RMA_FLAVOR 59
#define MPI_ERR_LASTCODE 74

#include "parpath_mpi_functions.h"

#endif
