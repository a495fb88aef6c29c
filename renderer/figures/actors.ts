// A frame's layers as vtk.js actors.
import vtkDataArray from '@kitware/vtk.js/Common/Core/DataArray'
import vtkPolyData from '@kitware/vtk.js/Common/DataModel/PolyData'
import vtkActor from '@kitware/vtk.js/Rendering/Core/Actor'
import vtkColorTransferFunction from '@kitware/vtk.js/Rendering/Core/ColorTransferFunction'
import vtkMapper from '@kitware/vtk.js/Rendering/Core/Mapper'
import { colourMaps, sampleColourMap } from '../../engine/figure/colour-maps'
import type { ArrowsLayer, SurfaceLayer } from '../../engine/figure/frame'
import { arrowGeometry } from './arrow-geometry'
import type { Projection, SceneSpace } from './projection'
import { surfaceGeometry } from './surface-geometry'

export function surfaceActor(layer: SurfaceLayer, space: SceneSpace, walls: 'near' | 'far'): vtkActor {
  const map = colourMaps[layer.colours]
  const lookupTable = vtkColorTransferFunction.newInstance()
  map.forEach((_stop, index) => {
    const fraction = index / (map.length - 1)
    const [red, green, blue] = sampleColourMap(map, fraction)
    lookupTable.addRGBPoint(fraction, red / 255, green / 255, blue / 255)
  })
  // Blending the corners' colours instead would paint colours that are not on the bar.
  const mapper = vtkMapper.newInstance({ interpolateScalarsBeforeMapping: true, scalarRange: [0, 1] })
  mapper.setLookupTable(lookupTable)

  const { points, polygons, fractions } = surfaceGeometry(layer, space)
  const actor = unlitActor(mapper, points, polygons, fractions)
  actor.getProperty().setFrontfaceCulling(walls === 'far')
  return actor
}

export function arrowsActor(layer: ArrowsLayer, projection: Projection): vtkActor {
  const { points, polygons, colours } = arrowGeometry(layer, projection)
  return unlitActor(vtkMapper.newInstance(), points, polygons, colours)
}

/** Unlit, since shading would change what a colour means. Scalars are fractions of a colour map, or RGB bytes. */
function unlitActor(
  mapper: vtkMapper,
  points: Float32Array,
  polygons: Uint32Array,
  scalars: Float32Array | Uint8Array,
): vtkActor {
  const actor = vtkActor.newInstance()
  const data = vtkPolyData.newInstance()
  data.getPoints().setData(points, 3)
  data.getPolys().setData(polygons)
  const numberOfComponents = scalars instanceof Uint8Array ? 3 : 1
  data.getPointData().setScalars(vtkDataArray.newInstance({ values: scalars, numberOfComponents }))
  mapper.setInputData(data)
  actor.setMapper(mapper)
  actor.getProperty().setLighting(false)
  actor.setVisibility(points.length > 0)
  return actor
}
