#include "simulation/on_mesh.h"

#include "simulation/checkpoint_archive.h"

namespace ostrovsky::internal {

void OnMesh::take_over(OnMesh &old) const {
  Checkpoint state;
  old.integrator->transfer(*moving_to(state, *old.space, *space));
  integrator->transfer(*restoring_from(state, *space));
}

} // namespace ostrovsky::internal
