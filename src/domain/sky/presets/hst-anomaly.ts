// STScI's contours of the South Atlantic Anomaly by model number, as its costools package has them.
import type { Anomaly } from "../observatory.ts";

const contour = (
  models: number[],
  points: readonly (readonly [latitude: number, longitude: number])[],
): Anomaly["contours"][number] => ({
  models,
  points: points.map(([latitude, longitude]) => ({ latitude, longitude })),
});

// biome-ignore format: a table
export const ANOMALY_CONTOURS: Anomaly["contours"] = [
  contour([2], [
    [-29, 2], [-26.1, 1], [-23, -2], [-19.3, -7], [-15.6, -13], [-12, -20],
    [-9.9, -28.6], [-9.1, -41.2], [-10, -52], [-11.9, -62.8], [-14.9, -73.9], [-17, -77],
    [-19.1, -80.1], [-21.3, -82.5], [-23.7, -83.5], [-26, -83.6], [-29, -83.3],
  ]),
  contour([5, 23], [
    [-50, -66], [-30, 39], [-25, 34], [-21, 24], [-16, 9], [-10.2, -6],
    [-2, -25], [1, -48], [-3, -66], [-8, -83], [-20, -93], [-30, -91],
  ]),
  contour([24, 25, 31, 32], [
    [-28.3, 14], [-27.5, 15], [-26.1, 13], [-19.8, 1.5], [-9.6, -19], [-7.6, -29.6],
    [-6, -41.2], [-7.9, -62.8], [-12, -73.9], [-17.1, -80.1], [-20.3, -82.5], [-23.5, -83.5],
    [-26, -83.6], [-28.6, -83.3],
  ]),
  contour([26], [
    [-28.5, 25], [-16, 7], [-6.5, -9], [-2, -19], [1, -42], [-3, -60],
    [-7, -70], [-10, -76], [-15, -82], [-20, -87], [-30, -85],
  ]),
  contour([27, 28, 29, 30], [
    [-28.5, 19], [-16, 1], [-6.5, -15], [-2, -25], [1, -48], [-3, -66],
    [-7, -76], [-10, -82], [-15, -88], [-20, -93], [-30, -91],
  ]),
];
