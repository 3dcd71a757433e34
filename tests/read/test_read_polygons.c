#include "support/faults.h"
#include "support/reading.h"

static fatpart_status read_area(fatpart_context *ctx, const char *text, double *area)
{
    fatpart_reader *reader = NULL;
    fatpart_polygon *polygon = NULL;
    fatpart_status status = fatpart_reader_from_memory(ctx, text, strlen(text), "f", &reader);
    if (status == FATPART_OK) {
        status = fatpart_read_polygon(ctx, reader, &polygon);
    }
    if (status == FATPART_OK) {
        assert_ok(fatpart_polygon_measure(polygon, area, NULL, NULL));
    }
    fatpart_polygon_free(polygon);
    fatpart_reader_free(reader);
    return status;
}

static fatpart_status read_triangle(fatpart_context *ctx, void *text)
{
    double area = 0;
    fatpart_status status = read_area(ctx, *(const char **)text, &area);
    require(status != FATPART_OK || area == 7.5, "%s has area %g", *(const char **)text, area);
    return status;
}

TEST(every_form_gives_the_same_triangle)
{
    const char *forms[] = {
        "0 0\n0 3\n5 0\n",
        "# a triangle\nx,y\r\n0,0\r\n5.0, 0\r\n0,3\r\n0,0\r\n",
        "0;0\n2,500;0\n0;6,0\n",
        "0 0\n2,5 0\n0 6\n",
        "[[0,0],[0,3],[5,0]]",
        "{\"type\":\"Polygon\",\"coordinates\":[[[0,0,9],[5,0,9],[0,3,9],[0,0,9]]]}",
        ("{\"features\":[{\"properties\":{\"coordinates\":[1]},\"bbox\":[0,0,5,3],\"geometry\":"
         "{\"coordinates\":[[[[0,0],[5,0],[0,3]]]]}}]}"),
        "POLYGON ((0 0, 5 0, 0 3, 0 0))",
        "SRID=4326;MultiPolygon Z(((-1 0 1,4 0 1,-1 3e0 1)))\n"};
    for (size_t i = 0; i < sizeof forms / sizeof *forms; i++) {
        assert_survives_faults(read_triangle, &forms[i], 1);
    }
}

TEST(what_is_no_container_is_refused_with_its_cause)
{
    static const char *const CASES[][2] = {
        {"0 0\n4 0\n4 4\n2 1\n0 4\n", "(2,1)"},
        {"0 0\n1 0\n1\n", "f:3: this row has 1 number"},
        {"0 0\n1 0\n", "three vertices"},
        {"[[0,0],[1],[0,1]]", "both x and y"},
        {"[0,0,1,0,0,1]", "too many numbers"},
        {"[[0,0],[\"1\",0]]", "a coordinate should be a number"},
        {"[[0,0],[NaN,0]]", "not a finite number"},
        {"{\"a\":1}", "\"coordinates\""},
        {"{\"coordinates\":[[[0,0],[9,0],[0,9]],[[1,1],[2,1],[1,2]]]}", "without holes"},
        {"POLYGON((0 0,9 0,0 9),(1 1,2 1,1 2))", "without holes"},
        {"POLYGON((0 0,9 0,0 9)", "cut short"},
        {"POLYGON((0 0,9 0,x 9))", "unexpected \"x 9))\""}};
    fatpart_context *ctx = NULL;
    assert_ok(fatpart_context_create(&ctx));
    for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++) {
        assert_refused(ctx, read_area(ctx, CASES[i][0], NULL), FATPART_ERROR_INPUT, CASES[i][1]);
    }
    fatpart_context_free(ctx);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_form_gives_the_same_triangle),
        cmocka_unit_test(what_is_no_container_is_refused_with_its_cause),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
