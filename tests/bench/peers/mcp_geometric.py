"""The raster job by scikit-image: mcp_geometric.py COSTS.tif ROW COLUMN OUT.tif."""

import json
import sys

from osgeo import gdal
from skimage.graph import MCP_Geometric


def main(costs_path: str, row: int, column: int, out_path: str) -> None:
    costs = gdal.Open(costs_path)
    search = MCP_Geometric(costs.ReadAsArray())
    distances, _ = search.find_costs([(row, column)])
    out = gdal.GetDriverByName("GTiff").Create(
        out_path, costs.RasterXSize, costs.RasterYSize, 1, gdal.GDT_Float64
    )
    out.SetGeoTransform(costs.GetGeoTransform())
    out.GetRasterBand(1).WriteArray(distances)
    out.FlushCache()
    print(json.dumps({"distance_max": distances.max()}))


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]), int(sys.argv[3]), sys.argv[4])
