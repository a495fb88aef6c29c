// Parts as vtk.js actors.
import vtkDataArray from '@kitware/vtk.js/Common/Core/DataArray'
import vtkPolyData from '@kitware/vtk.js/Common/DataModel/PolyData'
import vtkActor from '@kitware/vtk.js/Rendering/Core/Actor'
import vtkColorTransferFunction from '@kitware/vtk.js/Rendering/Core/ColorTransferFunction'
import vtkMapper from '@kitware/vtk.js/Rendering/Core/Mapper'
import { rgbOf } from '../../engine/picture/colour-maps'
import type { Strokes, Triangles } from '../../engine/picture/scene/parts'

const CORNERS = { triangles: 3, lines: 2, dots: 1 }

/** WebGL's points are squares. */
const ROUND_DOTS = {
  shaderType: 'Fragment',
  originalValue: '//VTK::Color::Impl',
  replacementValue: 'if (length(gl_PointCoord - 0.5) > 0.5) discard;\n//VTK::Color::Impl',
  replaceFirst: true,
}

const unitRgb = (colour: string): [number, number, number] =>
  rgbOf(colour).map((channel) => channel / 255) as [number, number, number]

/** Unlit, since shading would change what a colour means. */
export function actorOf({ kind, positions, indices, paint }: Triangles | Strokes): vtkActor {
  const data = vtkPolyData.newInstance()
  data.getPoints().setData(positions, 3)
  const cells = kind === 'triangles' ? data.getPolys() : kind === 'lines' ? data.getLines() : data.getVerts()
  cells.setData(withCounts(indices, CORNERS[kind]))

  // Blending the corners' colours instead would paint colours that are not on the bar.
  const mapper = vtkMapper.newInstance({ interpolateScalarsBeforeMapping: 'map' in paint, scalarRange: [0, 1] })
  const actor = vtkActor.newInstance()
  if ('map' in paint) {
    const lookupTable = vtkColorTransferFunction.newInstance()
    paint.map.forEach((stop, index) => lookupTable.addRGBPoint(index / (paint.map.length - 1), ...unitRgb(stop)))
    mapper.setLookupTable(lookupTable)
    data.getPointData().setScalars(vtkDataArray.newInstance({ values: paint.fractions }))
  } else if ('shades' in paint) {
    data.getPointData().setScalars(vtkDataArray.newInstance({ values: paint.shades, numberOfComponents: 3 }))
  } else actor.getProperty().setColor(...unitRgb(paint.colour))
  if (kind === 'dots') mapper.setViewSpecificProperties({ OpenGL: { ShaderReplacements: [ROUND_DOTS] } })
  mapper.setInputData(data)
  actor.setMapper(mapper)
  actor.getProperty().setLighting(false)
  return actor
}

/** vtk's layout: a count, then that many vertices. */
function withCounts(indices: Uint32Array, corners: number): Uint32Array {
  const cells = new Uint32Array(indices.length + indices.length / corners)
  for (let from = 0, to = 0; from < indices.length;) {
    cells[to++] = corners
    for (let corner = 0; corner < corners; corner++) cells[to++] = indices[from++]
  }
  return cells
}
