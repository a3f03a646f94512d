// The making of derived datatypes.
#include "sim/program/mpi/calls/call.hpp"
#include "sim/program/mpi/types/arrays.hpp"

namespace parpath {
namespace {

/// Takes a constructor's arguments in the order in which MPI_Type_get_contents gives them back.
class TypeMaker {
 public:
  explicit TypeMaker(int combiner) : recipe_{combiner} {}

  int number(int value) { return recipe_.integers.emplace_back(value); }
  MPI_Aint number(MPI_Aint value) { return recipe_.addresses.emplace_back(value); }

  int count(int value) {
    if (value < 0) fail(MPI_ERR_COUNT, "a count is {}", value);
    return number(value);
  }

  template <class Number>
  std::span<const Number> numbers(const Number* first, int size) {
    for (const Number value : array_of(first, size)) number(value);
    return array_of(first, size);
  }

  const TypePointer& type(MPI_Datatype handle) {
    return recipe_.types.emplace_back(own_mpi().type(handle))->type;
  }

  std::shared_ptr<TypeObject> finish(Datatype made) {
    return std::make_shared<TypeObject>(shared(std::move(made)), std::move(recipe_));
  }

 private:
  TypeObject::Recipe recipe_;
};

int make_type(const Caller& caller, int combiner, MPI_Datatype* made,
              const std::function<Datatype(TypeMaker&)>& build) {
  return local_call(caller, [&] {
    TypeMaker maker(combiner);
    argument(made) = add_object(own_mpi().types, maker.finish(build(maker)));
  });
}

/// A distance is in items if it is an int, and else in bytes.
MPI_Aint in_bytes(int items, const TypePointer& type) {
  return items * type->extent();
}

MPI_Aint in_bytes(MPI_Aint bytes, const TypePointer& /*type*/) {
  return bytes;
}

int make_vector(const Caller& caller, int combiner, int count, int length, auto stride,
                MPI_Datatype old, MPI_Datatype* made) {
  return make_type(caller, combiner, made, [&](TypeMaker& maker) {
    maker.count(count);
    maker.count(length);
    const TypePointer type = maker.type(old);
    return Datatype::of({{0, length, type, count, in_bytes(maker.number(stride), type)}});
  });
}

/// The blocks have one length and one type, or one each.
template <class Distance>
int make_blocks(const Caller& caller, int combiner, int count, const int* lengths,
                const Distance* places, const MPI_Datatype* types, MPI_Datatype* made) {
  return make_type(caller, combiner, made, [&](TypeMaker& maker) {
    const bool has_one_length =
        combiner == MPI_COMBINER_INDEXED_BLOCK || combiner == MPI_COMBINER_HINDEXED_BLOCK;
    const bool has_one_type = combiner != MPI_COMBINER_STRUCT;
    maker.count(count);
    for (const int length : array_of(lengths, has_one_length ? 1 : count)) maker.count(length);
    maker.numbers(places, count);
    std::vector<TypePointer> items;
    for (const MPI_Datatype type : array_of(types, has_one_type ? 1 : count))  // NOLINT(*-const)
      items.push_back(maker.type(type));
    std::vector<Datatype::Piece> pieces;
    for (int i = 0; i < count; ++i) {
      const TypePointer& item = items[has_one_type ? 0 : i];
      pieces.push_back({in_bytes(places[i], item), lengths[has_one_length ? 0 : i], item});
    }
    return Datatype::of(std::move(pieces));
  });
}

Datatype same_as(const TypePointer& type) {
  Datatype copy = Datatype::of({{0, 1, type}});
  copy.bounds = type->bounds;
  return copy;
}

}  // namespace
}  // namespace parpath

using namespace parpath;

int MPI_Type_contiguous(int count, MPI_Datatype old, MPI_Datatype* made) {
  return make_type(PARPATH_CALLER, MPI_COMBINER_CONTIGUOUS, made, [&](TypeMaker& maker) {
    return Datatype::of({{0, maker.count(count), maker.type(old)}});
  });
}

int MPI_Type_vector(int count, int length, int stride, MPI_Datatype old, MPI_Datatype* made) {
  return make_vector(PARPATH_CALLER, MPI_COMBINER_VECTOR, count, length, stride, old, made);
}

int MPI_Type_create_hvector(int count, int length, MPI_Aint stride, MPI_Datatype old,
                            MPI_Datatype* made) {
  return make_vector(PARPATH_CALLER, MPI_COMBINER_HVECTOR, count, length, stride, old, made);
}

int MPI_Type_hvector(int count, int length, MPI_Aint stride, MPI_Datatype old, MPI_Datatype* made) {
  return make_vector(PARPATH_CALLER, MPI_COMBINER_HVECTOR, count, length, stride, old, made);
}

int MPI_Type_indexed(int count, const int* lengths, const int* places, MPI_Datatype old,
                     MPI_Datatype* made) {
  return make_blocks(PARPATH_CALLER, MPI_COMBINER_INDEXED, count, lengths, places, &old, made);
}

/// SimGrid's header had this name too.
extern "C" int MPI_Type_create_indexed(int count, const int* lengths, const int* places,
                                       MPI_Datatype old, MPI_Datatype* made) {
  return make_blocks(PARPATH_CALLER, MPI_COMBINER_INDEXED, count, lengths, places, &old, made);
}

int MPI_Type_create_hindexed(int count, const int* lengths, const MPI_Aint* places,
                             MPI_Datatype old, MPI_Datatype* made) {
  return make_blocks(PARPATH_CALLER, MPI_COMBINER_HINDEXED, count, lengths, places, &old, made);
}

int MPI_Type_hindexed(int count, int* lengths, MPI_Aint* places, MPI_Datatype old,
                      MPI_Datatype* made) {
  return make_blocks(PARPATH_CALLER, MPI_COMBINER_HINDEXED, count, lengths, places, &old, made);
}

int MPI_Type_create_indexed_block(int count, int length, const int* places, MPI_Datatype old,
                                  MPI_Datatype* made) {
  return make_blocks(PARPATH_CALLER, MPI_COMBINER_INDEXED_BLOCK, count, &length, places, &old,
                     made);
}

int MPI_Type_create_hindexed_block(int count, int length, const MPI_Aint* places, MPI_Datatype old,
                                   MPI_Datatype* made) {
  return make_blocks(PARPATH_CALLER, MPI_COMBINER_HINDEXED_BLOCK, count, &length, places, &old,
                     made);
}

int MPI_Type_create_struct(int count, const int* lengths, const MPI_Aint* places,
                           const MPI_Datatype* types, MPI_Datatype* made) {
  return make_blocks(PARPATH_CALLER, MPI_COMBINER_STRUCT, count, lengths, places, types, made);
}

int MPI_Type_struct(int count, int* lengths, MPI_Aint* places, MPI_Datatype* types,
                    MPI_Datatype* made) {
  return make_blocks(PARPATH_CALLER, MPI_COMBINER_STRUCT, count, lengths, places, types, made);
}

int MPI_Type_create_subarray(int dimensions, const int* sizes, const int* counts, const int* firsts,
                             int order, MPI_Datatype old, MPI_Datatype* made) {
  return make_type(PARPATH_CALLER, MPI_COMBINER_SUBARRAY, made, [&](TypeMaker& maker) {
    maker.count(dimensions);
    for (const int* numbers : {sizes, counts, firsts}) maker.numbers(numbers, dimensions);
    std::vector<AxisShare> axes;
    for (int i = 0; i < dimensions; ++i)
      axes.push_back(AxisShare::of_range(sizes[i], counts[i], firsts[i]));
    return same_as(part_of_array(axes, maker.number(order), maker.type(old)));
  });
}

int MPI_Type_create_darray(int rank_count, int rank, int dimensions, const int* sizes,
                           const int* distributions, const int* blocks, const int* grid, int order,
                           MPI_Datatype old, MPI_Datatype* made) {
  return make_type(PARPATH_CALLER, MPI_COMBINER_DARRAY, made, [&](TypeMaker& maker) {
    for (const int count : {rank_count, rank, dimensions}) maker.count(count);
    for (const int* numbers : {sizes, distributions, blocks, grid})
      maker.numbers(numbers, dimensions);
    const CartesianTopology ranks{copy_of(grid, dimensions), {}};
    if (ranks.rank_count() != rank_count || rank >= rank_count)
      fail(MPI_ERR_ARG, "a grid of {} ranks is given for rank {} of {}", ranks.rank_count(), rank,
           rank_count);
    const std::vector<int> place = ranks.coordinates_of(rank);
    std::vector<AxisShare> axes;
    for (int i = 0; i < dimensions; ++i)
      axes.push_back(AxisShare::dealt(sizes[i], distributions[i], blocks[i], grid[i], place[i]));
    return same_as(part_of_array(axes, maker.number(order), maker.type(old)));
  });
}

int MPI_Type_create_resized(MPI_Datatype old, MPI_Aint lower_bound, MPI_Aint extent,
                            MPI_Datatype* made) {
  return make_type(PARPATH_CALLER, MPI_COMBINER_RESIZED, made, [&](TypeMaker& maker) {
    maker.number(lower_bound);
    return Datatype::resized(maker.type(old), lower_bound, maker.number(extent));
  });
}

int MPI_Type_dup(MPI_Datatype old, MPI_Datatype* made) {
  return local_call(PARPATH_CALLER, old, [&](const TypeObject& original) {
    TypeMaker maker(MPI_COMBINER_DUP);
    const auto copy = maker.finish(same_as(maker.type(old)));
    copy->is_committed = original.is_committed;
    argument(made) =
        as_program_knows(MPI_DATATYPE_NULL);  // If one of the program's functions fails.
    copy->copy_attributes_from(original);
    *made = add_object(own_mpi().types, copy);
  });
}
