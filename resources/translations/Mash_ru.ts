<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="ru">
  <context>
    <name>Mash</name>
    <message>
      <source>+K</source>
      <translation>+К</translation>
    </message>
    <message>
      <source>A CSV file</source>
      <translation>Файл CSV</translation>
    </message>
    <message>
      <source>A file</source>
      <translation>Файл</translation>
    </message>
    <message>
      <source>A force on the first part</source>
      <translation>Сила на первой детали</translation>
    </message>
    <message>
      <source>A picked part was deleted. Remove its entry.</source>
      <translation>Выбранная деталь удалена. Уберите её строку.</translation>
    </message>
    <message>
      <source>A set of shims</source>
      <translation>Набор прокладок</translation>
    </message>
    <message>
      <source>A spreadsheet</source>
      <translation>Таблица</translation>
    </message>
    <message>
      <source>A spreadsheet in this document</source>
      <translation>Таблица в этом документе</translation>
    </message>
    <message>
      <source>A value</source>
      <translation>Значение</translation>
    </message>
    <message>
      <source>Add</source>
      <translation>Добавить</translation>
    </message>
    <message>
      <source>Adjust</source>
      <translation>Компенсатор</translation>
    </message>
    <message>
      <source>Allowed rejects, %</source>
      <translation>Допуст. брак, %</translation>
    </message>
    <message>
      <source>Alloy steel</source>
      <translation>Легированная сталь</translation>
    </message>
    <message>
      <source>Along a line</source>
      <translation>Вдоль линии</translation>
    </message>
    <message>
      <source>Along a line or round a fit</source>
      <translation>Вдоль линии или вокруг посадки</translation>
    </message>
    <message>
      <source>Along an edge</source>
      <translation>Вдоль ребра</translation>
    </message>
    <message>
      <source>Along the fit, from its start</source>
      <translation>Вдоль посадки, от её начала</translation>
    </message>
    <message>
      <source>Aluminium</source>
      <translation>Алюминий</translation>
    </message>
    <message>
      <source>An XLSX file</source>
      <translation>Файл XLSX</translation>
    </message>
    <message>
      <source>An estimate for plain rings, without loads</source>
      <translation>Оценка для гладких колец без нагрузок</translation>
    </message>
    <message>
      <source>Analysis</source>
      <translation>Анализ</translation>
    </message>
    <message>
      <source>Angle</source>
      <translation>Угол</translation>
    </message>
    <message>
      <source>Angle, °</source>
      <translation>Угол, °</translation>
    </message>
    <message>
      <source>Animate</source>
      <translation>Анимация</translation>
    </message>
    <message>
      <source>Any part</source>
      <translation>Любая деталь</translation>
    </message>
    <message>
      <source>As measured</source>
      <translation>По замерам</translation>
    </message>
    <message>
      <source>As modelled</source>
      <translation>Как в модели</translation>
    </message>
    <message>
      <source>As stored</source>
      <translation>Как сохранено</translation>
    </message>
    <message>
      <source>As the file says</source>
      <translation>Как в файле</translation>
    </message>
    <message>
      <source>As usual</source>
      <translation>По умолчанию</translation>
    </message>
    <message>
      <source>At least</source>
      <translation>Не менее</translation>
    </message>
    <message>
      <source>At most</source>
      <translation>Не более</translation>
    </message>
    <message>
      <source>At the collapse load</source>
      <translation>При предельной нагрузке</translation>
    </message>
    <message>
      <source>At, mm</source>
      <translation>Точка, мм</translation>
    </message>
    <message>
      <source>Automatic</source>
      <translation>Авто</translation>
    </message>
    <message>
      <source>Axial force</source>
      <translation>Осевая сила</translation>
    </message>
    <message>
      <source>Axis from a cylinder or circle</source>
      <translation>Ось по цилиндру или окружности</translation>
    </message>
    <message>
      <source>Bare heights in</source>
      <translation>Единица высот</translation>
    </message>
    <message>
      <source>Basis</source>
      <translation>Система</translation>
    </message>
    <message>
      <source>Bearing steel</source>
      <translation>Подшипниковая сталь</translation>
    </message>
    <message>
      <source>Best has least</source>
      <translation>Минимизировать</translation>
    </message>
    <message>
      <source>Best has most</source>
      <translation>Максимизировать</translation>
    </message>
    <message>
      <source>Bond</source>
      <translation>Жёсткая связь</translation>
    </message>
    <message>
      <source>Bonus or its feature</source>
      <translation>Зависимый допуск</translation>
    </message>
    <message>
      <source>Bore</source>
      <translation>Отверстие</translation>
    </message>
    <message>
      <source>Bore Rz</source>
      <translation>Rz отверстия</translation>
    </message>
    <message>
      <source>Bore barrel</source>
      <translation>Бочка отв.</translation>
    </message>
    <message>
      <source>Bore roundness</source>
      <translation>Некругл. отв.</translation>
    </message>
    <message>
      <source>Bore sizes</source>
      <translation>Размеры отв.</translation>
    </message>
    <message>
      <source>Bore taper</source>
      <translation>Конусность отв.</translation>
    </message>
    <message>
      <source>Brass</source>
      <translation>Латунь</translation>
    </message>
    <message>
      <source>Bronze</source>
      <translation>Бронза</translation>
    </message>
    <message>
      <source>Buckling</source>
      <translation>Устойчивость</translation>
    </message>
    <message>
      <source>Buckling, collapse and imperfections are not solved with contact ({joint}). Bond the parts, or choose a static analysis.</source>
      <translation>Устойчивость, предельная нагрузка и несовершенства не рассчитываются с контактом ({joint}). Свяжите детали жёстко или выберите статику.</translation>
    </message>
    <message>
      <source>Build: {name}</source>
      <translation>Построить: {name}</translation>
    </message>
    <message>
      <source>Building the example…</source>
      <translation>Построение примера…</translation>
    </message>
    <message>
      <source>By a factor</source>
      <translation>Заданный масштаб</translation>
    </message>
    <message>
      <source>By law, Cpk and shift</source>
      <translation>Закон, Cpk и смещение</translation>
    </message>
    <message>
      <source>By samples and seed</source>
      <translation>По выборке и зерну</translation>
    </message>
    <message>
      <source>Calculation</source>
      <translation>Расчёт</translation>
    </message>
    <message>
      <source>Calculations</source>
      <translation>Расчёты</translation>
    </message>
    <message>
      <source>Cancel</source>
      <translation>Отмена</translation>
    </message>
    <message>
      <source>Cancelled.</source>
      <translation>Отменено.</translation>
    </message>
    <message>
      <source>Cast iron</source>
      <translation>Серый чугун</translation>
    </message>
    <message>
      <source>Cells per side</source>
      <translation>Ячеек на сторону</translation>
    </message>
    <message>
      <source>Chain</source>
      <translation>Цепь</translation>
    </message>
    <message>
      <source>Change the view of a result</source>
      <translation>Изменить вид результата</translation>
    </message>
    <message>
      <source>Choose a property for each row of values.</source>
      <translation>Выберите свойство для каждой строки значений.</translation>
    </message>
    <message>
      <source>Choose the link under “Adjust”.</source>
      <translation>Выберите звено в поле «Компенсатор».</translation>
    </message>
    <message>
      <source>Class</source>
      <translation>Класс</translation>
    </message>
    <message>
      <source>Clear</source>
      <translation>Очистить</translation>
    </message>
    <message>
      <source>Click a face on the colour map.</source>
      <translation>Укажите грань на эпюре.</translation>
    </message>
    <message>
      <source>Click for a value</source>
      <translation>Значение по щелчку</translation>
    </message>
    <message>
      <source>Click on the colour map, beside the edge.</source>
      <translation>Щёлкните по эпюре рядом с ребром.</translation>
    </message>
    <message>
      <source>Click on the colour map.</source>
      <translation>Щёлкните по эпюре.</translation>
    </message>
    <message>
      <source>Click the line's end.</source>
      <translation>Укажите конец линии.</translation>
    </message>
    <message>
      <source>Click the line's start on the colour map.</source>
      <translation>Укажите начало линии на эпюре.</translation>
    </message>
    <message>
      <source>Close</source>
      <translation>Закрыть</translation>
    </message>
    <message>
      <source>Closing without it</source>
      <translation>Замыкающее без неё</translation>
    </message>
    <message>
      <source>Collapse</source>
      <translation>Предельная нагрузка</translation>
    </message>
    <message>
      <source>Collapse at {factor}</source>
      <translation>Предел при {factor}</translation>
    </message>
    <message>
      <source>Contact</source>
      <translation>Контакт</translation>
    </message>
    <message>
      <source>Contact gap</source>
      <translation>Зазор в контакте</translation>
    </message>
    <message>
      <source>Contact pressure</source>
      <translation>Контактное давление</translation>
    </message>
    <message>
      <source>Contact status</source>
      <translation>Состояние контакта</translation>
    </message>
    <message>
      <source>Copper</source>
      <translation>Медь</translation>
    </message>
    <message>
      <source>Cost</source>
      <translation>Затраты</translation>
    </message>
    <message>
      <source>Cpk</source>
      <translation>Cpk</translation>
    </message>
    <message>
      <source>Creepage across</source>
      <translation>Поперечный крип</translation>
    </message>
    <message>
      <source>Creepage along</source>
      <translation>Продольный крип</translation>
    </message>
    <message>
      <source>Crown radius</source>
      <translation>Радиус бомбины</translation>
    </message>
    <message>
      <source>Crowned, tilted or wavy</source>
      <translation>Бомбина, перекос, волны</translation>
    </message>
    <message>
      <source>Custom</source>
      <translation>Свой</translation>
    </message>
    <message>
      <source>Cut the parts open</source>
      <translation>Разрезать детали</translation>
    </message>
    <message>
      <source>Dask scheduler</source>
      <translation>Планировщик Dask</translation>
    </message>
    <message>
      <source>Deformed to scale</source>
      <translation>Деформация в масштабе 1:1</translation>
    </message>
    <message>
      <source>Deformed {factor} times</source>
      <translation>Масштаб деформации {factor}:1</translation>
    </message>
    <message>
      <source>Density</source>
      <translation>Плотность</translation>
    </message>
    <message>
      <source>Deviations</source>
      <translation>Отклонения</translation>
    </message>
    <message>
      <source>Dimension</source>
      <translation>Размер</translation>
    </message>
    <message>
      <source>Direction</source>
      <translation>Направление</translation>
    </message>
    <message>
      <source>Direction {axis}</source>
      <translation>Направление {axis}</translation>
    </message>
    <message>
      <source>Displacement</source>
      <translation>Перемещение</translation>
    </message>
    <message>
      <source>Displacement X</source>
      <translation>Перемещение X</translation>
    </message>
    <message>
      <source>Displacement Y</source>
      <translation>Перемещение Y</translation>
    </message>
    <message>
      <source>Displacement Z</source>
      <translation>Перемещение Z</translation>
    </message>
    <message>
      <source>Distance</source>
      <translation>Расстояние</translation>
    </message>
    <message>
      <source>Distance along {axis}</source>
      <translation>Расстояние по {axis}</translation>
    </message>
    <message>
      <source>Distance, mm</source>
      <translation>Расстояние, мм</translation>
    </message>
    <message>
      <source>Ductile iron</source>
      <translation>Высокопрочный чугун</translation>
    </message>
    <message>
      <source>Edit…</source>
      <translation>Изменить…</translation>
    </message>
    <message>
      <source>Element size</source>
      <translation>Размер элемента</translation>
    </message>
    <message>
      <source>Equal IT grade</source>
      <translation>Один квалитет</translation>
    </message>
    <message>
      <source>Equal tolerances</source>
      <translation>Равные допуски</translation>
    </message>
    <message>
      <source>Estimate</source>
      <translation>Оценка</translation>
    </message>
    <message>
      <source>Everything was carried over. {study} is ready to solve.</source>
      <translation>Всё перенесено. {study} можно рассчитывать.</translation>
    </message>
    <message>
      <source>Expansion</source>
      <translation>Коэф. расширения</translation>
    </message>
    <message>
      <source>Export the mesh and its fields</source>
      <translation>Экспорт сетки и полей</translation>
    </message>
    <message>
      <source>Export…</source>
      <translation>Экспорт…</translation>
    </message>
    <message>
      <source>Faces</source>
      <translation>Грани</translation>
    </message>
    <message>
      <source>Faces or edges</source>
      <translation>Грани или рёбра</translation>
    </message>
    <message>
      <source>Faces, edges or vertices</source>
      <translation>Грани, рёбра или вершины</translation>
    </message>
    <message>
      <source>Factor</source>
      <translation>Масштаб</translation>
    </message>
    <message>
      <source>File</source>
      <translation>Файл</translation>
    </message>
    <message>
      <source>File…</source>
      <translation>Файл…</translation>
    </message>
    <message>
      <source>Find</source>
      <translation>Найти</translation>
    </message>
    <message>
      <source>First material</source>
      <translation>Первый материал</translation>
    </message>
    <message>
      <source>First part's faces</source>
      <translation>Грани первой детали</translation>
    </message>
    <message>
      <source>Fit</source>
      <translation>Посадка</translation>
    </message>
    <message>
      <source>Fitting, of a depth</source>
      <translation>Пригонка по глубине</translation>
    </message>
    <message>
      <source>Fitting, of a thickness</source>
      <translation>Пригонка по толщине</translation>
    </message>
    <message>
      <source>Flat face or cylinder</source>
      <translation>Плоскость или цилиндр</translation>
    </message>
    <message>
      <source>Flip</source>
      <translation>Обратить</translation>
    </message>
    <message>
      <source>Follows {source}.</source>
      <translation>Связано с {source}.</translation>
    </message>
    <message>
      <source>Force {axis}</source>
      <translation>Сила {axis}</translation>
    </message>
    <message>
      <source>Form</source>
      <translation>Форма</translation>
    </message>
    <message>
      <source>Formula in x, y, z (mm)</source>
      <translation>Формула от x, y, z (мм)</translation>
    </message>
    <message>
      <source>Friction</source>
      <translation>Коэф. трения</translation>
    </message>
    <message>
      <source>Friction of contacts</source>
      <translation>Трение в контактах</translation>
    </message>
    <message>
      <source>Friction stress</source>
      <translation>Напряжение трения</translation>
    </message>
    <message>
      <source>From Rz</source>
      <translation>По Rz</translation>
    </message>
    <message>
      <source>From a face, edge or vertex</source>
      <translation>От грани, ребра или вершины</translation>
    </message>
    <message>
      <source>From buckling mode</source>
      <translation>По форме №</translation>
    </message>
    <message>
      <source>From the faces</source>
      <translation>По граням</translation>
    </message>
    <message>
      <source>From {low} to {high} {unit}</source>
      <translation>От {low} до {high} {unit}</translation>
    </message>
    <message>
      <source>Gaps up to</source>
      <translation>Зазоры до</translation>
    </message>
    <message>
      <source>Given</source>
      <translation>Задано</translation>
    </message>
    <message>
      <source>Given as</source>
      <translation>Способ задания</translation>
    </message>
    <message>
      <source>Global {axis}</source>
      <translation>По оси {axis}</translation>
    </message>
    <message>
      <source>Global {axis}, MPa</source>
      <translation>По оси {axis}, МПа</translation>
    </message>
    <message>
      <source>Greatest principal stress</source>
      <translation>Главное напряжение σ1</translation>
    </message>
    <message>
      <source>Group</source>
      <translation>Группа</translation>
    </message>
    <message>
      <source>Hardening</source>
      <translation>Модуль упрочнения</translation>
    </message>
    <message>
      <source>Harmonics</source>
      <translation>Гармоники</translation>
    </message>
    <message>
      <source>Head a column of measured sizes with each of: {names}</source>
      <translation>Озаглавьте столбцы измеренных размеров так: {names}</translation>
    </message>
    <message>
      <source>Height map</source>
      <translation>Карта высот</translation>
    </message>
    <message>
      <source>Hide a part</source>
      <translation>Скрыть деталь</translation>
    </message>
    <message>
      <source>Hold fixed</source>
      <translation>Не изменять</translation>
    </message>
    <message>
      <source>Hole</source>
      <translation>Отверстие</translation>
    </message>
    <message>
      <source>Hot clearance</source>
      <translation>Сборочный зазор</translation>
    </message>
    <message>
      <source>Hz</source>
      <translation>Гц</translation>
    </message>
    <message>
      <source>ISO 2768-c, coarse</source>
      <translation>ISO 2768-c, грубый</translation>
    </message>
    <message>
      <source>ISO 2768-f, fine</source>
      <translation>ISO 2768-f, точный</translation>
    </message>
    <message>
      <source>ISO 2768-m, medium</source>
      <translation>ISO 2768-m, средний</translation>
    </message>
    <message>
      <source>ISO 2768-v, very coarse</source>
      <translation>ISO 2768-v, очень грубый</translation>
    </message>
    <message>
      <source>ISO 286 class</source>
      <translation>Поле по ISO 286</translation>
    </message>
    <message>
      <source>ISO 286 fit</source>
      <translation>Посадка ISO 286</translation>
    </message>
    <message>
      <source>ISO class</source>
      <translation>Поле допуска ISO</translation>
    </message>
    <message>
      <source>Imperfection</source>
      <translation>Несовершенство</translation>
    </message>
    <message>
      <source>In mm or degrees. Upper takes a class too: h9</source>
      <translation>В мм или градусах. Вместо верхнего отклонения можно указать поле допуска: h9</translation>
    </message>
    <message>
      <source>In {number}, the point may mark decimals or thousands. Write it with a decimal comma or without the point.</source>
      <translation>В числе {number} точка может отделять дробную часть или тысячи. Запишите его с запятой или без точки.</translation>
    </message>
    <message>
      <source>Inputs</source>
      <translation>Данные</translation>
    </message>
    <message>
      <source>Interference</source>
      <translation>Натяг</translation>
    </message>
    <message>
      <source>Is an error</source>
      <translation>Считать ошибкой</translation>
    </message>
    <message>
      <source>Its roundness limit</source>
      <translation>Допуск круглости</translation>
    </message>
    <message>
      <source>Joint</source>
      <translation>Соединение</translation>
    </message>
    <message>
      <source>Joints</source>
      <translation>Объём партии</translation>
    </message>
    <message>
      <source>Keep each</source>
      <translation>Сохранять</translation>
    </message>
    <message>
      <source>Kind</source>
      <translation>Тип</translation>
    </message>
    <message>
      <source>Large displacements</source>
      <translation>Большие перемещения</translation>
    </message>
    <message>
      <source>Largest displacement, mm</source>
      <translation>Наибольшее перемещение, мм</translation>
    </message>
    <message>
      <source>Law</source>
      <translation>Закон</translation>
    </message>
    <message>
      <source>Law of sizes</source>
      <translation>Закон размеров</translation>
    </message>
    <message>
      <source>Law of the loads</source>
      <translation>Закон нагрузок</translation>
    </message>
    <message>
      <source>Least clearance</source>
      <translation>Наименьший зазор</translation>
    </message>
    <message>
      <source>Least cost</source>
      <translation>Минимум затрат</translation>
    </message>
    <message>
      <source>Least principal stress</source>
      <translation>Главное напряжение σ3</translation>
    </message>
    <message>
      <source>Least safeties, and heating. Click a fit to use it.</source>
      <translation>Наименьшие запасы и нагрев. Щёлкните посадку, чтобы применить её.</translation>
    </message>
    <message>
      <source>Link</source>
      <translation>Звено</translation>
    </message>
    <message>
      <source>Load factor</source>
      <translation>Коэф. нагрузки</translation>
    </message>
    <message>
      <source>Loosest</source>
      <translation>Наименьший натяг</translation>
    </message>
    <message>
      <source>Loosest: {text}</source>
      <translation>Наим. натяг: {text}</translation>
    </message>
    <message>
      <source>Loss</source>
      <translation>Потеря натяга</translation>
    </message>
    <message>
      <source>Lost on the diameter: about 1.2 times the sum of both faces' Rz</source>
      <translation>Потеря на диаметр: около 1,2 суммы Rz обеих поверхностей</translation>
    </message>
    <message>
      <source>Lower</source>
      <translation>Нижнее</translation>
    </message>
    <message>
      <source>Lower deviation</source>
      <translation>Нижнее откл.</translation>
    </message>
    <message>
      <source>Magnified</source>
      <translation>Увеличенная</translation>
    </message>
    <message>
      <source>Material</source>
      <translation>Материал</translation>
    </message>
    <message>
      <source>Materials of the new parts:</source>
      <translation>Материалы новых деталей:</translation>
    </message>
    <message>
      <source>Mean shift</source>
      <translation>Смещение центра</translation>
    </message>
    <message>
      <source>Measure</source>
      <translation>Измерять</translation>
    </message>
    <message>
      <source>Measured</source>
      <translation>По замерам</translation>
    </message>
    <message>
      <source>Measured trace</source>
      <translation>Круглограмма</translation>
    </message>
    <message>
      <source>Method</source>
      <translation>Метод</translation>
    </message>
    <message>
      <source>Middle of the band</source>
      <translation>Средний натяг</translation>
    </message>
    <message>
      <source>Mode shape</source>
      <translation>Собственная форма</translation>
    </message>
    <message>
      <source>Mode {mode}: load factor {value}</source>
      <translation>Форма {mode}: коэф. нагрузки {value}</translation>
    </message>
    <message>
      <source>Mode {mode}: rigid</source>
      <translation>Форма {mode}: жёсткое тело</translation>
    </message>
    <message>
      <source>Mode {mode}: {value} Hz</source>
      <translation>Форма {mode}: {value} Гц</translation>
    </message>
    <message>
      <source>Monte Carlo</source>
      <translation>Монте-Карло</translation>
    </message>
    <message>
      <source>Name</source>
      <translation>Имя</translation>
    </message>
    <message>
      <source>Name a folder for the results.</source>
      <translation>Укажите папку для результатов.</translation>
    </message>
    <message>
      <source>Name the file for the picking list.</source>
      <translation>Укажите файл для комплектовочной ведомости.</translation>
    </message>
    <message>
      <source>Name the file of measured sizes.</source>
      <translation>Укажите файл с измеренными размерами.</translation>
    </message>
    <message>
      <source>Natural frequencies</source>
      <translation>Собственные частоты</translation>
    </message>
    <message>
      <source>No ISO fit holds that without yielding. Lengthen the seat.</source>
      <translation>Ни одна посадка ISO не передаст это без текучести. Увеличьте длину соединения.</translation>
    </message>
    <message>
      <source>No faces are left to join at this gap.</source>
      <translation>При таком зазоре несоединённых граней нет.</translation>
    </message>
    <message>
      <source>No joint is ticked. Tick one, or press Cancel.</source>
      <translation>Соединения не отмечены. Отметьте нужное или нажмите «Отмена».</translation>
    </message>
    <message>
      <source>No method has these words.</source>
      <translation>Методик с такими словами нет.</translation>
    </message>
    <message>
      <source>No method is marked. Click one in the list.</source>
      <translation>Методика не выбрана. Укажите её в списке.</translation>
    </message>
    <message>
      <source>No parameter has a tolerance. Choose one and add it.</source>
      <translation>Нет параметров с допуском. Выберите параметр и добавьте его.</translation>
    </message>
    <message>
      <source>No plot</source>
      <translation>Без графика</translation>
    </message>
    <message>
      <source>No section</source>
      <translation>Без разреза</translation>
    </message>
    <message>
      <source>No tolerance</source>
      <translation>Без допуска</translation>
    </message>
    <message>
      <source>No trace is chosen. Pick a CSV or XLSX file.</source>
      <translation>Круглограмма не выбрана. Укажите файл CSV или XLSX.</translation>
    </message>
    <message>
      <source>No values in this study</source>
      <translation>В этом исследовании значений нет</translation>
    </message>
    <message>
      <source>Nominal</source>
      <translation>Номинал</translation>
    </message>
    <message>
      <source>None</source>
      <translation>Нет</translation>
    </message>
    <message>
      <source>Normal</source>
      <translation>Нормальный</translation>
    </message>
    <message>
      <source>Normal force</source>
      <translation>Нормальная сила</translation>
    </message>
    <message>
      <source>Normal to {axis}</source>
      <translation>По нормали к {axis}</translation>
    </message>
    <message>
      <source>Normal, band of 6 σ</source>
      <translation>Нормальный, поле 6 σ</translation>
    </message>
    <message>
      <source>Not built: {why}</source>
      <translation>Не построено: {why}</translation>
    </message>
    <message>
      <source>Not solved yet.</source>
      <translation>Ещё не рассчитано.</translation>
    </message>
    <message>
      <source>Nothing is picked for “{list}”. Click it on the model.</source>
      <translation>Для списка «{list}» ничего не выбрано. Укажите элемент на модели.</translation>
    </message>
    <message>
      <source>Nothing is ticked. Tick one, or press Cancel.</source>
      <translation>Ничего не отмечено. Отметьте строку или нажмите «Отмена».</translation>
    </message>
    <message>
      <source>Number of modes</source>
      <translation>Число форм</translation>
    </message>
    <message>
      <source>OK and solve</source>
      <translation>OK и расчёт</translation>
    </message>
    <message>
      <source>Object</source>
      <translation>Объект</translation>
    </message>
    <message>
      <source>On the diameter</source>
      <translation>На диаметр</translation>
    </message>
    <message>
      <source>On the diameter, when the heated hub goes on</source>
      <translation>На диаметр, при установке нагретой ступицы</translation>
    </message>
    <message>
      <source>On the radius</source>
      <translation>На радиус</translation>
    </message>
    <message>
      <source>One side</source>
      <translation>Одна сторона</translation>
    </message>
    <message>
      <source>One side of the gap</source>
      <translation>Одна сторона зазора</translation>
    </message>
    <message>
      <source>Only kits within the chain's limits</source>
      <translation>Только комплекты в допуске</translation>
    </message>
    <message>
      <source>Open the folder</source>
      <translation>Открыть папку</translation>
    </message>
    <message>
      <source>Open the report</source>
      <translation>Открыть отчёт</translation>
    </message>
    <message>
      <source>Order µm °</source>
      <translation>Номер мкм °</translation>
    </message>
    <message>
      <source>Order, radial amplitude and phase of each wave</source>
      <translation>Номер, радиальная амплитуда и фаза каждой гармоники</translation>
    </message>
    <message>
      <source>Other side</source>
      <translation>Другая сторона</translation>
    </message>
    <message>
      <source>Otherwise the next click replaces the probe</source>
      <translation>Иначе следующий щелчок заменит пробу</translation>
    </message>
    <message>
      <source>Out of date: solve again</source>
      <translation>Устарело: повторите расчёт</translation>
    </message>
    <message>
      <source>Out of round</source>
      <translation>Некруглость</translation>
    </message>
    <message>
      <source>Own ratio</source>
      <translation>Своё отношение</translation>
    </message>
    <message>
      <source>Parallel to a face</source>
      <translation>Параллельно грани</translation>
    </message>
    <message>
      <source>Parameter</source>
      <translation>Параметр</translation>
    </message>
    <message>
      <source>Parts</source>
      <translation>Детали</translation>
    </message>
    <message>
      <source>Parts; none means all</source>
      <translation>Детали; пусто — все</translation>
    </message>
    <message>
      <source>Peak to valley, with a typical spectrum. Without it, the fit's own form.</source>
      <translation>Размах при типичном спектре. Если не задан, берётся форма из посадки.</translation>
    </message>
    <message>
      <source>Picked: {names}</source>
      <translation>Выбрано: {names}</translation>
    </message>
    <message>
      <source>Picking list to</source>
      <translation>Ведомость в</translation>
    </message>
    <message>
      <source>Pin</source>
      <translation>Штифт</translation>
    </message>
    <message>
      <source>Pin floating in a hole</source>
      <translation>Штифт с зазором</translation>
    </message>
    <message>
      <source>Plain rings</source>
      <translation>Гладкие кольца</translation>
    </message>
    <message>
      <source>Plastic strain</source>
      <translation>Пластическая деформация</translation>
    </message>
    <message>
      <source>Plasticity</source>
      <translation>Пластичность</translation>
    </message>
    <message>
      <source>Plot</source>
      <translation>График</translation>
    </message>
    <message>
      <source>Plots</source>
      <translation>Графики</translation>
    </message>
    <message>
      <source>Point {axis}</source>
      <translation>Точка {axis}</translation>
    </message>
    <message>
      <source>Poisson's ratio</source>
      <translation>Коэф. Пуассона</translation>
    </message>
    <message>
      <source>Position</source>
      <translation>Позиционный допуск</translation>
    </message>
    <message>
      <source>Preparing</source>
      <translation>Подготовка</translation>
    </message>
    <message>
      <source>Press fit</source>
      <translation>Посадка с натягом</translation>
    </message>
    <message>
      <source>Pressure</source>
      <translation>Давление</translation>
    </message>
    <message>
      <source>Pressure round the middle; red arcs are open</source>
      <translation>Давление в среднем сечении; на красных дугах стык раскрыт</translation>
    </message>
    <message>
      <source>Probe</source>
      <translation>Проба</translation>
    </message>
    <message>
      <source>Property</source>
      <translation>Свойство</translation>
    </message>
    <message>
      <source>Propose ISO fits</source>
      <translation>Подобрать посадки ISO</translation>
    </message>
    <message>
      <source>Put its loads on</source>
      <translation>Передать нагрузки в</translation>
    </message>
    <message>
      <source>RSS</source>
      <translation>Вероятностный</translation>
    </message>
    <message>
      <source>Raceway; none means the hub's</source>
      <translation>Дорожка качения; пусто — у ступицы</translation>
    </message>
    <message>
      <source>Raises all loads together until the parts carry no more.</source>
      <translation>Увеличивает все нагрузки вместе до исчерпания несущей способности.</translation>
    </message>
    <message>
      <source>Range</source>
      <translation>Шкала</translation>
    </message>
    <message>
      <source>Ratio</source>
      <translation>Передат. отношение</translation>
    </message>
    <message>
      <source>Rayleigh</source>
      <translation>Рэлея</translation>
    </message>
    <message>
      <source>Refine to an accuracy of</source>
      <translation>Сгущать до точности</translation>
    </message>
    <message>
      <source>Relative motion</source>
      <translation>Относительное перемещение</translation>
    </message>
    <message>
      <source>Remove</source>
      <translation>Удалить</translation>
    </message>
    <message>
      <source>Removes the marked entry, or else the last</source>
      <translation>Удаляет выделенную строку, иначе последнюю</translation>
    </message>
    <message>
      <source>Required safety</source>
      <translation>Требуемый запас</translation>
    </message>
    <message>
      <source>Required to hold</source>
      <translation>Передаваемая нагрузка</translation>
    </message>
    <message>
      <source>Result</source>
      <translation>Результат</translation>
    </message>
    <message>
      <source>Result of</source>
      <translation>Результат</translation>
    </message>
    <message>
      <source>Results</source>
      <translation>Результаты</translation>
    </message>
    <message>
      <source>Results in</source>
      <translation>Папка результатов</translation>
    </message>
    <message>
      <source>Round</source>
      <translation>Нет</translation>
    </message>
    <message>
      <source>Round a fit</source>
      <translation>Вокруг посадки</translation>
    </message>
    <message>
      <source>Round gaps</source>
      <translation>Зазор цилиндров</translation>
    </message>
    <message>
      <source>Round or flat face</source>
      <translation>Цилиндр или плоскость</translation>
    </message>
    <message>
      <source>Round to</source>
      <translation>Округлять до</translation>
    </message>
    <message>
      <source>Roundness trace</source>
      <translation>Круглограмма</translation>
    </message>
    <message>
      <source>Runout</source>
      <translation>Биение</translation>
    </message>
    <message>
      <source>Safety</source>
      <translation>Запас</translation>
    </message>
    <message>
      <source>Samples</source>
      <translation>Объём выборки</translation>
    </message>
    <message>
      <source>Scatter</source>
      <translation>Рассеяние</translation>
    </message>
    <message>
      <source>Search by any word</source>
      <translation>Поиск по любому слову</translation>
    </message>
    <message>
      <source>Searching…</source>
      <translation>Поиск…</translation>
    </message>
    <message>
      <source>Second flat face</source>
      <translation>Вторая плоскость</translation>
    </message>
    <message>
      <source>Second material</source>
      <translation>Второй материал</translation>
    </message>
    <message>
      <source>Second part's faces</source>
      <translation>Грани второй детали</translation>
    </message>
    <message>
      <source>Section</source>
      <translation>Разрез</translation>
    </message>
    <message>
      <source>Seed</source>
      <translation>Зерно ГСЧ</translation>
    </message>
    <message>
      <source>Selective groups</source>
      <translation>Селективные группы</translation>
    </message>
    <message>
      <source>Semicolons, or commas and spaces, between the values</source>
      <translation>Разделяйте значения точкой с запятой или запятой с пробелом</translation>
    </message>
    <message>
      <source>Service thrust</source>
      <translation>Осевая нагрузка</translation>
    </message>
    <message>
      <source>Service torque</source>
      <translation>Рабочий момент</translation>
    </message>
    <message>
      <source>Set the legend's ends</source>
      <translation>Задать границы шкалы</translation>
    </message>
    <message>
      <source>Shaft</source>
      <translation>Вал</translation>
    </message>
    <message>
      <source>Shaft Rz</source>
      <translation>Rz вала</translation>
    </message>
    <message>
      <source>Shaft barrel</source>
      <translation>Бочка вала</translation>
    </message>
    <message>
      <source>Shaft or bore</source>
      <translation>Вал или отверстие</translation>
    </message>
    <message>
      <source>Shaft roundness</source>
      <translation>Некругл. вала</translation>
    </message>
    <message>
      <source>Shaft sizes</source>
      <translation>Размеры вала</translation>
    </message>
    <message>
      <source>Shaft taper</source>
      <translation>Конусность вала</translation>
    </message>
    <message>
      <source>Shape</source>
      <translation>Форма</translation>
    </message>
    <message>
      <source>Share</source>
      <translation>Доля</translation>
    </message>
    <message>
      <source>Share of yield strength</source>
      <translation>Доля предела текучести</translation>
    </message>
    <message>
      <source>Shares of the variance</source>
      <translation>Доли дисперсии</translation>
    </message>
    <message>
      <source>Shear</source>
      <translation>Сдвиг</translation>
    </message>
    <message>
      <source>Show</source>
      <translation>Показать</translation>
    </message>
    <message>
      <source>Show verdicts</source>
      <translation>Показать выводы</translation>
    </message>
    <message>
      <source>Size</source>
      <translation>Размер</translation>
    </message>
    <message>
      <source>Sizes from</source>
      <translation>Размеры из</translation>
    </message>
    <message>
      <source>Sizes, mm</source>
      <translation>Размеры, мм</translation>
    </message>
    <message>
      <source>Slip</source>
      <translation>Сдвиг</translation>
    </message>
    <message>
      <source>Slip distance</source>
      <translation>Проскальзывание</translation>
    </message>
    <message>
      <source>Slip safety</source>
      <translation>Запас сцепления</translation>
    </message>
    <message>
      <source>Smoothing</source>
      <translation>Смятие</translation>
    </message>
    <message>
      <source>Solve at</source>
      <translation>Расчёт на</translation>
    </message>
    <message>
      <source>Solve on</source>
      <translation>Модель</translation>
    </message>
    <message>
      <source>Solve {name}</source>
      <translation>Рассчитать {name}</translation>
    </message>
    <message>
      <source>Source</source>
      <translation>Источник</translation>
    </message>
    <message>
      <source>Spacing</source>
      <translation>Шаг</translation>
    </message>
    <message>
      <source>Speed</source>
      <translation>Частота вращения</translation>
    </message>
    <message>
      <source>Spin</source>
      <translation>Верчение</translation>
    </message>
    <message>
      <source>Spread</source>
      <translation>Закон</translation>
    </message>
    <message>
      <source>Stainless steel</source>
      <translation>Нержавеющая сталь</translation>
    </message>
    <message>
      <source>Static</source>
      <translation>Статика</translation>
    </message>
    <message>
      <source>Steel</source>
      <translation>Сталь</translation>
    </message>
    <message>
      <source>Stop</source>
      <translation>Стоп</translation>
    </message>
    <message>
      <source>Stopped. Apply goes on from the finished variants.</source>
      <translation>Остановлено. «Применить» продолжит с готовых вариантов.</translation>
    </message>
    <message>
      <source>Stress XX</source>
      <translation>Напряжение XX</translation>
    </message>
    <message>
      <source>Stress XY</source>
      <translation>Напряжение XY</translation>
    </message>
    <message>
      <source>Stress YY</source>
      <translation>Напряжение YY</translation>
    </message>
    <message>
      <source>Stress YZ</source>
      <translation>Напряжение YZ</translation>
    </message>
    <message>
      <source>Stress ZX</source>
      <translation>Напряжение ZX</translation>
    </message>
    <message>
      <source>Stress ZZ</source>
      <translation>Напряжение ZZ</translation>
    </message>
    <message>
      <source>Stress, displacement and contact under the loads.</source>
      <translation>Напряжения, перемещения и контакт под нагрузкой.</translation>
    </message>
    <message>
      <source>Study</source>
      <translation>Исследование</translation>
    </message>
    <message>
      <source>Table of variants</source>
      <translation>Таблица вариантов</translation>
    </message>
    <message>
      <source>Table, goal, cluster</source>
      <translation>Таблица, цель, кластер</translation>
    </message>
    <message>
      <source>Tables</source>
      <translation>Таблицы</translation>
    </message>
    <message>
      <source>Tables (*.csv *.tsv *.txt *.xlsx);;All files (*)</source>
      <translation>Таблицы (*.csv *.tsv *.txt *.xlsx);;Все файлы (*)</translation>
    </message>
    <message>
      <source>Taken from the model.</source>
      <translation>Взято из модели.</translation>
    </message>
    <message>
      <source>Taper, barrel, roughness</source>
      <translation>Конусность, бочка, шероховатость</translation>
    </message>
    <message>
      <source>Temperature</source>
      <translation>Температура</translation>
    </message>
    <message>
      <source>Temperature rise</source>
      <translation>Нагрев</translation>
    </message>
    <message>
      <source>The 3D parts</source>
      <translation>3D-детали</translation>
    </message>
    <message>
      <source>The ISO fit's band</source>
      <translation>Поле посадки ISO</translation>
    </message>
    <message>
      <source>The cone is not self-locking</source>
      <translation>Конус не самотормозящий</translation>
    </message>
    <message>
      <source>The diameter at the end of the fit less that at its start</source>
      <translation>Диаметр в конце посадки минус диаметр в её начале</translation>
    </message>
    <message>
      <source>The diameter in the middle of the fit less that at its ends</source>
      <translation>Диаметр в середине посадки минус диаметр на её концах</translation>
    </message>
    <message>
      <source>The example is ready. Press Solve.</source>
      <translation>Пример готов. Нажмите «Рассчитать».</translation>
    </message>
    <message>
      <source>The face that it meets</source>
      <translation>Сопряжённая грань</translation>
    </message>
    <message>
      <source>The last sweep</source>
      <translation>Последний перебор</translation>
    </message>
    <message>
      <source>The lower end</source>
      <translation>Нижняя граница</translation>
    </message>
    <message>
      <source>The lowest frequencies and their shapes. Needs densities.</source>
      <translation>Низшие частоты и формы колебаний. Нужны плотности.</translation>
    </message>
    <message>
      <source>The multiples of the loads at which perfect, elastic parts buckle.</source>
      <translation>Коэффициенты нагрузки, при которых идеальные упругие детали теряют устойчивость.</translation>
    </message>
    <message>
      <source>The part whose values are plotted</source>
      <translation>Деталь, для которой строится график</translation>
    </message>
    <message>
      <source>The part's own</source>
      <translation>Из детали</translation>
    </message>
    <message>
      <source>The position</source>
      <translation>Положение</translation>
    </message>
    <message>
      <source>The range runs from {low} to {high}. Raise its upper end.</source>
      <translation>Задан диапазон от {low} до {high}. Увеличьте верхнюю границу.</translation>
    </message>
    <message>
      <source>The size of one link</source>
      <translation>Размер одного звена</translation>
    </message>
    <message>
      <source>The slope of stress against plastic strain</source>
      <translation>Наклон кривой «напряжение — пластическая деформация»</translation>
    </message>
    <message>
      <source>The stored result is damaged. Solve again.</source>
      <translation>Сохранённый результат повреждён. Повторите расчёт.</translation>
    </message>
    <message>
      <source>The upper end</source>
      <translation>Верхняя граница</translation>
    </message>
    <message>
      <source>The {count} largest shares</source>
      <translation>Наибольшие доли: {count}</translation>
    </message>
    <message>
      <source>There are several analyses. Select one in the tree.</source>
      <translation>Анализов несколько. Выберите один в дереве.</translation>
    </message>
    <message>
      <source>There is no answer yet.</source>
      <translation>Результата пока нет.</translation>
    </message>
    <message>
      <source>There is no chain yet. Add one first.</source>
      <translation>Цепи пока нет. Сначала создайте её.</translation>
    </message>
    <message>
      <source>There is no press fit. Add one to a study.</source>
      <translation>Посадки с натягом нет. Добавьте её в исследование.</translation>
    </message>
    <message>
      <source>There is no study yet. Add one first.</source>
      <translation>Исследования пока нет. Сначала создайте его.</translation>
    </message>
    <message>
      <source>These inputs give no plot.</source>
      <translation>Для этих данных графика нет.</translation>
    </message>
    <message>
      <source>They share {area} mm².</source>
      <translation>Общая площадь {area} мм².</translation>
    </message>
    <message>
      <source>This takes a while, so it is worked out after OK.</source>
      <translation>Расчёт долгий, он начнётся после нажатия OK.</translation>
    </message>
    <message>
      <source>Thrust</source>
      <translation>Осевая сила</translation>
    </message>
    <message>
      <source>Tightest</source>
      <translation>Наибольший натяг</translation>
    </message>
    <message>
      <source>Tightest: {text}</source>
      <translation>Наиб. натяг: {text}</translation>
    </message>
    <message>
      <source>Tilt</source>
      <translation>Перекос</translation>
    </message>
    <message>
      <source>Titanium</source>
      <translation>Титан</translation>
    </message>
    <message>
      <source>To</source>
      <translation>До</translation>
    </message>
    <message>
      <source>To shrink on: hub +{rise} K</source>
      <translation>Для сборки: нагрев ступицы +{rise} К</translation>
    </message>
    <message>
      <source>Tolerance</source>
      <translation>Допуск</translation>
    </message>
    <message>
      <source>Tolerances on parameters</source>
      <translation>Допуски параметров</translation>
    </message>
    <message>
      <source>Torque</source>
      <translation>Крутящий момент</translation>
    </message>
    <message>
      <source>Trace unit</source>
      <translation>Единица</translation>
    </message>
    <message>
      <source>Triangular</source>
      <translation>Симпсона</translation>
    </message>
    <message>
      <source>True scale</source>
      <translation>Масштаб 1:1</translation>
    </message>
    <message>
      <source>Type finite numbers.</source>
      <translation>Введите конечные числа.</translation>
    </message>
    <message>
      <source>Unchanged</source>
      <translation>Без изменений</translation>
    </message>
    <message>
      <source>Undeformed</source>
      <translation>Без деформации</translation>
    </message>
    <message>
      <source>Uniform</source>
      <translation>Равномерный</translation>
    </message>
    <message>
      <source>Upper</source>
      <translation>Верхнее</translation>
    </message>
    <message>
      <source>Upper deviation</source>
      <translation>Верхнее откл.</translation>
    </message>
    <message>
      <source>Use the selection</source>
      <translation>Взять из выбранного</translation>
    </message>
    <message>
      <source>Value</source>
      <translation>Значение</translation>
    </message>
    <message>
      <source>Values</source>
      <translation>Значения</translation>
    </message>
    <message>
      <source>Variants at once</source>
      <translation>Вариантов сразу</translation>
    </message>
    <message>
      <source>Von Mises stress</source>
      <translation>Напряжение по Мизесу</translation>
    </message>
    <message>
      <source>Warmer or colder</source>
      <translation>Нагрев или охлаждение</translation>
    </message>
    <message>
      <source>Wave amplitude</source>
      <translation>Амплитуда волны</translation>
    </message>
    <message>
      <source>Wavelength across</source>
      <translation>Шаг волны поперёк</translation>
    </message>
    <message>
      <source>Wavelength along</source>
      <translation>Шаг волны вдоль</translation>
    </message>
    <message>
      <source>Web page (*.html)</source>
      <translation>Веб-страница (*.html)</translation>
    </message>
    <message>
      <source>What you click on the model goes into this list</source>
      <translation>Указанное на модели попадает в этот список</translation>
    </message>
    <message>
      <source>Worst case</source>
      <translation>Максимум-минимум</translation>
    </message>
    <message>
      <source>Worst case {range}</source>
      <translation>Максимум-минимум {range}</translation>
    </message>
    <message>
      <source>Write a report</source>
      <translation>Создать отчёт</translation>
    </message>
    <message>
      <source>Write to</source>
      <translation>Записать в</translation>
    </message>
    <message>
      <source>Wrote {file}</source>
      <translation>Записан файл {file}</translation>
    </message>
    <message>
      <source>X, Y and Z: effective mass, as a share of the whole</source>
      <translation>X, Y и Z: эффективная масса в долях от полной</translation>
    </message>
    <message>
      <source>Yield</source>
      <translation>Текуч.</translation>
    </message>
    <message>
      <source>Yield strength</source>
      <translation>Предел текучести</translation>
    </message>
    <message>
      <source>Young's modulus</source>
      <translation>Модуль упругости</translation>
    </message>
    <message>
      <source>Zone</source>
      <translation>Поле допуска</translation>
    </message>
    <message>
      <source>automatic</source>
      <translation>автоматически</translation>
    </message>
    <message>
      <source>bears on {share} %</source>
      <translation>прилегание {share} %</translation>
    </message>
    <message>
      <source>down to {value}</source>
      <translation>мин. {value}</translation>
    </message>
    <message>
      <source>holds {torque} or {force}</source>
      <translation>держит {torque} или {force}</translation>
    </message>
    <message>
      <source>hub Ø{size}</source>
      <translation>ступица Ø{size}</translation>
    </message>
    <message>
      <source>loose</source>
      <translation>натяга нет</translation>
    </message>
    <message>
      <source>max</source>
      <translation>макс.</translation>
    </message>
    <message>
      <source>min</source>
      <translation>мин.</translation>
    </message>
    <message>
      <source>mm or °</source>
      <translation>мм или °</translation>
    </message>
    <message>
      <source>no</source>
      <translation>нет</translation>
    </message>
    <message>
      <source>no study</source>
      <translation>не передавать</translation>
    </message>
    <message>
      <source>no value</source>
      <translation>нет значения</translation>
    </message>
    <message>
      <source>open</source>
      <translation>раскрыт</translation>
    </message>
    <message>
      <source>outside the parts</source>
      <translation>вне деталей</translation>
    </message>
    <message>
      <source>rigid</source>
      <translation>жёсткое тело</translation>
    </message>
    <message>
      <source>sections: {count}</source>
      <translation>сечений: {count}</translation>
    </message>
    <message>
      <source>slip</source>
      <translation>скольжение</translation>
    </message>
    <message>
      <source>stick</source>
      <translation>сцепление</translation>
    </message>
    <message>
      <source>up to {value}</source>
      <translation>макс. {value}</translation>
    </message>
    <message>
      <source>what it makes</source>
      <translation>геометрию</translation>
    </message>
    <message>
      <source>worst case {low} to {high}</source>
      <translation>максимум-минимум от {low} до {high}</translation>
    </message>
    <message>
      <source>x, y and z are global coordinates in mm.</source>
      <translation>x, y и z — глобальные координаты в мм.</translation>
    </message>
    <message>
      <source>yes</source>
      <translation>да</translation>
    </message>
    <message>
      <source>{changed} to change, {same} the same, {left} left alone.</source>
      <translation>Изменится: {changed}, совпадает: {same}, пропущено: {left}.</translation>
    </message>
    <message>
      <source>{count} assemblies, {unit}</source>
      <translation>{count} сборок; {unit}</translation>
    </message>
    <message>
      <source>{count} rows</source>
      <translation>строк: {count}</translation>
    </message>
    <message>
      <source>{count} values</source>
      <translation>значений: {count}</translation>
    </message>
    <message>
      <source>{element} has no axis. Pick a cylinder, a cone or a circle.</source>
      <translation>У {element} нет оси. Выберите цилиндр, конус или окружность.</translation>
    </message>
    <message>
      <source>{load}, ± %</source>
      <translation>{load}, ± %</translation>
    </message>
    <message>
      <source>{mean} MPa mean</source>
      <translation>среднее {mean} МПа</translation>
    </message>
    <message>
      <source>{name} has two rows.</source>
      <translation>Для {name} задано две строки.</translation>
    </message>
    <message>
      <source>{part} has no material.</source>
      <translation>У детали {part} нет материала.</translation>
    </message>
    <message>
      <source>{peak} MPa peak</source>
      <translation>пик {peak} МПа</translation>
    </message>
    <message>
      <source>{size} µm prints through</source>
      <translation>наружу передаётся {size} мкм</translation>
    </message>
    <message>
      <source>{stress} MPa von Mises</source>
      <translation>{stress} МПа по Мизесу</translation>
    </message>
    <message>
      <source>{stress} MPa, yield safety {safety}</source>
      <translation>{stress} МПа, запас по текучести {safety}</translation>
    </message>
    <message>
      <source>{study} lacks the following. Replace each or decide to do without it, then delete its entry in the tree; until then the study cannot be solved.</source>
      <translation>В {study} не перенесено следующее. Замените каждый пункт или откажитесь от него, затем удалите его запись в дереве; до этого расчёт невозможен.</translation>
    </message>
    <message>
      <source>{tolerance} on {faces} is already the same in both.</source>
      <translation>{tolerance} на {faces} уже совпадает в модели и чертеже.</translation>
    </message>
    <message>
      <source>{tolerance} on {faces}.</source>
      <translation>{tolerance} на {faces}.</translation>
    </message>
    <message>
      <source>{verdict}: limits {limits}</source>
      <translation>{verdict}: пределы {limits}</translation>
    </message>
    <message>
      <source>σ of friction, %</source>
      <translation>σ трения, %</translation>
    </message>
    <message>
      <source>“{wave}” is no harmonic. Type order, µm and degrees: 2 1.5 0; 3 1 40</source>
      <translation>«{wave}» — не гармоника. Введите номер, мкм и градусы: 2 1.5 0; 3 1 40</translation>
    </message>
  </context>
  <context>
    <name>MashPreferences</name>
    <message>
      <source>Alloy steel</source>
      <translation>Легированная сталь</translation>
    </message>
    <message>
      <source>Aluminium</source>
      <translation>Алюминий</translation>
    </message>
    <message>
      <source>Bearing steel</source>
      <translation>Подшипниковая сталь</translation>
    </message>
    <message>
      <source>Brass</source>
      <translation>Латунь</translation>
    </message>
    <message>
      <source>Bronze</source>
      <translation>Бронза</translation>
    </message>
    <message>
      <source>Cast iron</source>
      <translation>Серый чугун</translation>
    </message>
    <message>
      <source>Copper</source>
      <translation>Медь</translation>
    </message>
    <message>
      <source>Ductile iron</source>
      <translation>Высокопрочный чугун</translation>
    </message>
    <message>
      <source>Font size of labels, pt</source>
      <translation>Размер шрифта надписей, пт</translation>
    </message>
    <message>
      <source>Friction of contacts</source>
      <translation>Трение в контактах</translation>
    </message>
    <message>
      <source>Friction of press fits</source>
      <translation>Трение в посадках с натягом</translation>
    </message>
    <message>
      <source>General</source>
      <translation>Общие</translation>
    </message>
    <message>
      <source>ISO 286 fit</source>
      <translation>Посадка ISO 286</translation>
    </message>
    <message>
      <source>It needs numpy and scipy. The environment variable MASH_PYTHON overrides this.</source>
      <translation>Нужны numpy и scipy. Переменная окружения MASH_PYTHON имеет приоритет.</translation>
    </message>
    <message>
      <source>Material of a part that has none</source>
      <translation>Материал детали, если он не задан</translation>
    </message>
    <message>
      <source>Open a report in the browser once it is written</source>
      <translation>Открывать готовый отчёт в браузере</translation>
    </message>
    <message>
      <source>Panels start with</source>
      <translation>Начальные значения в панелях</translation>
    </message>
    <message>
      <source>Programs; Mash finds those that are left empty</source>
      <translation>Программы (пусто — автопоиск)</translation>
    </message>
    <message>
      <source>Python of the solvers</source>
      <translation>Python для решателей</translation>
    </message>
    <message>
      <source>Results</source>
      <translation>Результаты</translation>
    </message>
    <message>
      <source>Stainless steel</source>
      <translation>Нержавеющая сталь</translation>
    </message>
    <message>
      <source>Steel</source>
      <translation>Сталь</translation>
    </message>
    <message>
      <source>The mesher. The environment variable MASH_GMSH overrides this.</source>
      <translation>Генератор сетки. Переменная окружения MASH_GMSH имеет приоритет.</translation>
    </message>
    <message>
      <source>Titanium</source>
      <translation>Титан</translation>
    </message>
    <message>
      <source>automatic</source>
      <translation>автоматически</translation>
    </message>
    <message>
      <source>gmsh</source>
      <translation>gmsh</translation>
    </message>
  </context>
  <context>
    <name>Mash_Bearing</name>
    <message>
      <source>Bearing load</source>
      <translation>Подшипниковая нагрузка</translation>
    </message>
    <message>
      <source>Select a bore or a journal. A force across its axis bears on one half, like a pin.</source>
      <translation>Выберите отверстие или цапфу. Поперечная сила давит на половину поверхности, как палец.</translation>
    </message>
  </context>
  <context>
    <name>Mash_Bond</name>
    <message>
      <source>Bond</source>
      <translation>Жёсткая связь</translation>
    </message>
    <message>
      <source>Select touching faces of two parts to glue together.</source>
      <translation>Выберите соприкасающиеся грани двух деталей, чтобы склеить их.</translation>
    </message>
  </context>
  <context>
    <name>Mash_Calculation</name>
    <message>
      <source>Calculations…</source>
      <translation>Расчёты…</translation>
    </message>
    <message>
      <source>Opens the library of methods. Select faces or parts first to take inputs from them.</source>
      <translation>Открывает библиотеку методик. Выберите заранее грани или детали, чтобы взять данные с них.</translation>
    </message>
  </context>
  <context>
    <name>Mash_Chain</name>
    <message>
      <source>Dimensional chain</source>
      <translation>Размерная цепь</translation>
    </message>
    <message>
      <source>Select the two flat or round faces of a gap. Mash finds the sizes that it depends on.</source>
      <translation>Выберите две плоские или цилиндрические грани замыкающего звена. Mash найдёт составляющие звенья.</translation>
    </message>
  </context>
  <context>
    <name>Mash_ChainLink</name>
    <message>
      <source>Added link</source>
      <translation>Добавочное звено</translation>
    </message>
    <message>
      <source>Select a chain to add what no pair of faces gives: a size with a ratio, a pin's float, or a position or runout zone.</source>
      <translation>Выберите цепь, чтобы добавить звено, не заданное парой граней: размер с передаточным отношением, смещение штифта в зазоре, позиционный допуск или биение.</translation>
    </message>
  </context>
  <context>
    <name>Mash_Chains</name>
    <message>
      <source>Chains</source>
      <translation>Размерные цепи</translation>
    </message>
    <message>
      <source>Select the two faces of a gap, or a chain to add to.</source>
      <translation>Выберите две грани замыкающего звена или цепь, которую нужно дополнить.</translation>
    </message>
  </context>
  <context>
    <name>Mash_Contact</name>
    <message>
      <source>Contact</source>
      <translation>Контакт</translation>
    </message>
    <message>
      <source>Select faces of two parts that press on each other and may part.</source>
      <translation>Выберите грани двух деталей, которые давят друг на друга и могут разойтись.</translation>
    </message>
  </context>
  <context>
    <name>Mash_DesignChain</name>
    <message>
      <source>Design a chain</source>
      <translation>Синтез цепи</translation>
    </message>
    <message>
      <source>Select a chain to find the tolerances, size, shims or groups that meet its limits.</source>
      <translation>Выберите цепь, чтобы найти допуски, размер, прокладки или группы, обеспечивающие её пределы.</translation>
    </message>
  </context>
  <context>
    <name>Mash_Displace</name>
    <message>
      <source>Displace</source>
      <translation>Перемещение</translation>
    </message>
    <message>
      <source>Select faces, edges or vertices to move or hold along some axes; the rest stay free.</source>
      <translation>Выберите грани, рёбра или вершины, чтобы сместить или закрепить их по некоторым осям; по остальным они свободны.</translation>
    </message>
  </context>
  <context>
    <name>Mash_ElasticLink</name>
    <message>
      <source>Adds a study's deformation to a chain. Select a round face for its diameter, two flat faces for their distance, one for its motion, or none for the whole gap.</source>
      <translation>Добавляет в цепь деформацию из исследования. Выберите цилиндр для диаметра, две плоскости для расстояния, одну — для её перемещения или ничего — для всего замыкающего звена.</translation>
    </message>
    <message>
      <source>Elastic link</source>
      <translation>Упругое звено</translation>
    </message>
  </context>
  <context>
    <name>Mash_Example_bearing_clearance</name>
    <message>
      <source>Bearing clearance</source>
      <translation>Зазор в подшипнике</translation>
    </message>
    <message>
      <source>The radial clearance left in a ball bearing after its rings are pressed on and warmed.</source>
      <translation>Радиальный зазор, остающийся в шарикоподшипнике после запрессовки и нагрева колец.</translation>
    </message>
  </context>
  <context>
    <name>Mash_Example_bearing_yield</name>
    <message>
      <source>A bearing's inner ring on a hollow shaft: which seat keeps it tight and its raceway round?</source>
      <translation>Внутреннее кольцо подшипника на полом валу: какая посадка сохранит натяг и круглость дорожки качения?</translation>
    </message>
    <message>
      <source>Bearing yield</source>
      <translation>Выход годных посадок подшипника</translation>
    </message>
  </context>
  <context>
    <name>Mash_Example_dented_tube</name>
    <message>
      <source>A dented heat-exchanger tube under outside pressure: how much of its strength does a dent take?</source>
      <translation>Труба теплообменника под наружным давлением: насколько вмятина снижает её прочность?</translation>
    </message>
    <message>
      <source>Dented tube</source>
      <translation>Труба с вмятиной</translation>
    </message>
  </context>
  <context>
    <name>Mash_Example_gearbox</name>
    <message>
      <source>A gearbox shaft unit: does the pressed-on gear hold, and is the end play within its limits?</source>
      <translation>Узел вала редуктора: держит ли напрессованное колесо и в допуске ли осевой зазор?</translation>
    </message>
    <message>
      <source>Gearbox</source>
      <translation>Узел вала редуктора</translation>
    </message>
  </context>
  <context>
    <name>Mash_Example_hub_sweep</name>
    <message>
      <source>Hub sweep</source>
      <translation>Перебор вариантов ступицы</translation>
    </message>
    <message>
      <source>Which ISO fit and how thick a hub hold 150 N·m with a safety of 1.5, and do not yield?</source>
      <translation>Какая посадка ISO и какая толщина ступицы передадут 150 Н·м с запасом 1,5 без текучести?</translation>
    </message>
  </context>
  <context>
    <name>Mash_Example_paired_parts</name>
    <message>
      <source>Bearing rings on spindles: which ring goes on which, and at what angle, for round raceways?</source>
      <translation>Кольца подшипников на шпинделях: какое на какой и под каким углом ставить, чтобы дорожки были круглыми?</translation>
    </message>
    <message>
      <source>Paired parts</source>
      <translation>Подбор пар деталей</translation>
    </message>
  </context>
  <context>
    <name>Mash_Example_press_fit_yield</name>
    <message>
      <source>A pulley pressed on its shaft: which fit lets a production run neither slip nor yield?</source>
      <translation>Шкив, напрессованный на вал: при какой посадке в партии не будет ни сдвига, ни текучести?</translation>
    </message>
    <message>
      <source>Press fit yield</source>
      <translation>Выход годных соединений с натягом</translation>
    </message>
  </context>
  <context>
    <name>Mash_Examples</name>
    <message>
      <source>Examples</source>
      <translation>Примеры</translation>
    </message>
    <message>
      <source>Opens a model that is ready to solve.</source>
      <translation>Открывает модель, готовую к расчёту.</translation>
    </message>
  </context>
  <context>
    <name>Mash_Exchange</name>
    <message>
      <source>Drawings and files</source>
      <translation>Чертежи и файлы</translation>
    </message>
    <message>
      <source>Select a result or tolerances to pass on.</source>
      <translation>Выберите результат или допуски для передачи.</translation>
    </message>
  </context>
  <context>
    <name>Mash_Export</name>
    <message>
      <source>Export…</source>
      <translation>Экспорт…</translation>
    </message>
    <message>
      <source>Select a study with a current result to write its mesh and fields.</source>
      <translation>Выберите исследование с актуальным результатом, чтобы сохранить сетку и поля.</translation>
    </message>
  </context>
  <context>
    <name>Mash_FindJoints</name>
    <message>
      <source>Find joints</source>
      <translation>Найти соединения</translation>
    </message>
    <message>
      <source>Proposes a joint wherever the parts of a study touch or overlap.</source>
      <translation>Предлагает соединение везде, где детали исследования касаются или пересекаются.</translation>
    </message>
  </context>
  <context>
    <name>Mash_Fix</name>
    <message>
      <source>Fix</source>
      <translation>Заделка</translation>
    </message>
    <message>
      <source>Select faces, edges or vertices to hold still.</source>
      <translation>Выберите грани, рёбра или вершины, которые неподвижны.</translation>
    </message>
  </context>
  <context>
    <name>Mash_Force</name>
    <message>
      <source>Force</source>
      <translation>Сила</translation>
    </message>
    <message>
      <source>Select faces, edges or vertices to spread a total force over.</source>
      <translation>Выберите грани, рёбра или вершины, по которым распределится суммарная сила.</translation>
    </message>
  </context>
  <context>
    <name>Mash_FromDrawing</name>
    <message>
      <source>Reads the tolerances of TechDraw dimensions onto the model's faces, for chains.</source>
      <translation>Переносит допуски размеров TechDraw на грани модели для размерных цепей.</translation>
    </message>
    <message>
      <source>Tolerances from drawing</source>
      <translation>Допуски с чертежа</translation>
    </message>
  </context>
  <context>
    <name>Mash_Gravity</name>
    <message>
      <source>Gravity</source>
      <translation>Сила тяжести</translation>
    </message>
    <message>
      <source>Loads all parts of a study with their weight; select nothing.</source>
      <translation>Нагружает все детали исследования собственным весом; ничего не выбирайте.</translation>
    </message>
  </context>
  <context>
    <name>Mash_HalfSpace</name>
    <message>
      <source>Half-space contact</source>
      <translation>Контакт полупространств</translation>
    </message>
    <message>
      <source>Select the faces round a small contact; their true shape counts.</source>
      <translation>Выберите грани вокруг малого пятна контакта; учитывается их истинная форма.</translation>
    </message>
  </context>
  <context>
    <name>Mash_Heat</name>
    <message>
      <source>Heat</source>
      <translation>Нагрев</translation>
    </message>
    <message>
      <source>Select parts to warm, or nothing for all; a negative rise cools.</source>
      <translation>Выберите нагреваемые детали или ничего — для всех; отрицательный нагрев охлаждает.</translation>
    </message>
  </context>
  <context>
    <name>Mash_Hertz</name>
    <message>
      <source>Hertz contact</source>
      <translation>Контакт по Герцу</translation>
    </message>
    <message>
      <source>Select two faces that touch at a point or along a line.</source>
      <translation>Выберите две грани, касающиеся в точке или по линии.</translation>
    </message>
  </context>
  <context>
    <name>Mash_ImportFem</name>
    <message>
      <source>Makes a study from the selected analysis of the FEM workbench, and lists what it cannot carry over.</source>
      <translation>Создаёт исследование из выбранного анализа верстака FEM и перечисляет, что не удалось перенести.</translation>
    </message>
    <message>
      <source>Study from FEM analysis</source>
      <translation>Исследование из анализа FEM</translation>
    </message>
  </context>
  <context>
    <name>Mash_Joints</name>
    <message>
      <source>Joints</source>
      <translation>Соединения</translation>
    </message>
    <message>
      <source>Select faces of two parts for a contact. The arrow offers bonds.</source>
      <translation>Выберите грани двух деталей для контакта. Под стрелкой — жёсткие связи.</translation>
    </message>
  </context>
  <context>
    <name>Mash_Kits</name>
    <message>
      <source>Matches the measured parts of a chain into kits, and writes the picking list.</source>
      <translation>Подбирает измеренные детали цепи в комплекты и составляет комплектовочную ведомость.</translation>
    </message>
    <message>
      <source>Selective assembly</source>
      <translation>Селективная сборка</translation>
    </message>
  </context>
  <context>
    <name>Mash_Labels</name>
    <message>
      <source>2</source>
      <translation>2</translation>
    </message>
    <message>
      <source>4</source>
      <translation>4</translation>
    </message>
    <message>
      <source>Absorption coefficient</source>
      <translation>Коэф. поглощения</translation>
    </message>
    <message>
      <source>Acceleration time</source>
      <translation>Время разгона</translation>
    </message>
    <message>
      <source>Acceptable count</source>
      <translation>Пригодных средств</translation>
    </message>
    <message>
      <source>Acceptance lower</source>
      <translation>Нижняя приёмочная граница</translation>
    </message>
    <message>
      <source>Acceptance upper</source>
      <translation>Верхняя приёмочная граница</translation>
    </message>
    <message>
      <source>Accuracy coefficient</source>
      <translation>Коэф. точности</translation>
    </message>
    <message>
      <source>Action</source>
      <translation>Действие</translation>
    </message>
    <message>
      <source>Adiabatic temperature</source>
      <translation>Адиабатная температура</translation>
    </message>
    <message>
      <source>Air coefficient</source>
      <translation>Коэф. аэрации</translation>
    </message>
    <message>
      <source>Air flow</source>
      <translation>Расход воздуха</translation>
    </message>
    <message>
      <source>Air fuel ratio</source>
      <translation>Отношение воздух/топливо</translation>
    </message>
    <message>
      <source>Air side coefficient</source>
      <translation>Теплоотдача к воздуху</translation>
    </message>
    <message>
      <source>Air temperature</source>
      <translation>Температура воздуха</translation>
    </message>
    <message>
      <source>Alarm level</source>
      <translation>Аварийный порог</translation>
    </message>
    <message>
      <source>Allowable contact stress</source>
      <translation>Допускаемое контактное напряжение</translation>
    </message>
    <message>
      <source>Allowable crushing</source>
      <translation>Допускаемое напряжение смятия</translation>
    </message>
    <message>
      <source>Allowable load</source>
      <translation>Допустимый груз</translation>
    </message>
    <message>
      <source>Allowable shear</source>
      <translation>Допускаемое напряжение среза</translation>
    </message>
    <message>
      <source>Allowable stress</source>
      <translation>Допускаемое напряжение</translation>
    </message>
    <message>
      <source>Allowable torsion</source>
      <translation>Допускаемое напряжение кручения</translation>
    </message>
    <message>
      <source>Allowable wear pressure</source>
      <translation>Допускаемое давление по износу</translation>
    </message>
    <message>
      <source>Allowance</source>
      <translation>Припуск</translation>
    </message>
    <message>
      <source>Allowance max</source>
      <translation>Наибольший припуск</translation>
    </message>
    <message>
      <source>Allowance mean</source>
      <translation>Средний припуск</translation>
    </message>
    <message>
      <source>Allowances</source>
      <translation>Припуски</translation>
    </message>
    <message>
      <source>Allowed changeover time</source>
      <translation>Допустимое время переналадки</translation>
    </message>
    <message>
      <source>Allowed eccentricity</source>
      <translation>Допустимый эксцентриситет</translation>
    </message>
    <message>
      <source>Allowed error</source>
      <translation>Допустимая погрешность</translation>
    </message>
    <message>
      <source>Allowed fraction</source>
      <translation>Допустимая доля брака</translation>
    </message>
    <message>
      <source>Allowed gap growth</source>
      <translation>Допустимый рост зазора</translation>
    </message>
    <message>
      <source>Allowed strain</source>
      <translation>Допустимая деформация</translation>
    </message>
    <message>
      <source>Alpha</source>
      <translation>Угол α</translation>
    </message>
    <message>
      <source>Alpha solutions</source>
      <translation>Решения для α</translation>
    </message>
    <message>
      <source>Aluminium consumed</source>
      <translation>Расход алюминия</translation>
    </message>
    <message>
      <source>Always assembles</source>
      <translation>Собирается всегда</translation>
    </message>
    <message>
      <source>Always returns</source>
      <translation>Всегда возвращается</translation>
    </message>
    <message>
      <source>Amplitude scale</source>
      <translation>Масштаб амплитуды</translation>
    </message>
    <message>
      <source>Angle count</source>
      <translation>Число углов</translation>
    </message>
    <message>
      <source>Angle error</source>
      <translation>Погрешность угла</translation>
    </message>
    <message>
      <source>Angle resolution</source>
      <translation>Разрешение по углу</translation>
    </message>
    <message>
      <source>Angular pitch</source>
      <translation>Угловой шаг</translation>
    </message>
    <message>
      <source>Approach</source>
      <translation>Сближение</translation>
    </message>
    <message>
      <source>Arbitration error</source>
      <translation>Арбитражная погрешность</translation>
    </message>
    <message>
      <source>Arbitration tolerance</source>
      <translation>Арбитражный допуск</translation>
    </message>
    <message>
      <source>Arc springback</source>
      <translation>Пружинение дуги</translation>
    </message>
    <message>
      <source>Arc voltage</source>
      <translation>Напряжение дуги</translation>
    </message>
    <message>
      <source>As listed range</source>
      <translation>Размах без подбора</translation>
    </message>
    <message>
      <source>Assembly clearance</source>
      <translation>Сборочный зазор</translation>
    </message>
    <message>
      <source>Attraction force</source>
      <translation>Сила притяжения</translation>
    </message>
    <message>
      <source>Available force per section</source>
      <translation>Располагаемая сила секции</translation>
    </message>
    <message>
      <source>Available heat</source>
      <translation>Располагаемая теплота</translation>
    </message>
    <message>
      <source>Axial force</source>
      <translation>Осевая сила</translation>
    </message>
    <message>
      <source>Axial gap</source>
      <translation>Осевой зазор</translation>
    </message>
    <message>
      <source>Axis angle</source>
      <translation>Угол оси</translation>
    </message>
    <message>
      <source>Axis offset</source>
      <translation>Смещение осей</translation>
    </message>
    <message>
      <source>Back increments</source>
      <translation>Прирост от противонатяжения</translation>
    </message>
    <message>
      <source>Back stress</source>
      <translation>Противонатяжение</translation>
    </message>
    <message>
      <source>Backward probability</source>
      <translation>Вероятность обратного перехода</translation>
    </message>
    <message>
      <source>Backward probability error</source>
      <translation>Ошибка для обратного перехода</translation>
    </message>
    <message>
      <source>Balance closes</source>
      <translation>Баланс сходится</translation>
    </message>
    <message>
      <source>Balance grade</source>
      <translation>Класс точности балансировки</translation>
    </message>
    <message>
      <source>Ball count</source>
      <translation>Число шариков</translation>
    </message>
    <message>
      <source>Ball diameter</source>
      <translation>Диаметр шарика</translation>
    </message>
    <message>
      <source>Ball radius</source>
      <translation>Радиус шара</translation>
    </message>
    <message>
      <source>Base length</source>
      <translation>Длина опорного контура</translation>
    </message>
    <message>
      <source>Base radius</source>
      <translation>Основной радиус</translation>
    </message>
    <message>
      <source>Base width</source>
      <translation>Ширина опорного контура</translation>
    </message>
    <message>
      <source>Baseline cutting time</source>
      <translation>Базовое время резания</translation>
    </message>
    <message>
      <source>Baseline pulls</source>
      <translation>Базовая стойкость</translation>
    </message>
    <message>
      <source>Baseline rise per tooth</source>
      <translation>Базовый подъём на зуб</translation>
    </message>
    <message>
      <source>Baseline speed</source>
      <translation>Базовая скорость</translation>
    </message>
    <message>
      <source>Baseline toothed length</source>
      <translation>Базовая длина рабочей части</translation>
    </message>
    <message>
      <source>Batch pulls</source>
      <translation>Ходов на партию</translation>
    </message>
    <message>
      <source>Batch sizes</source>
      <translation>Размеры партий</translation>
    </message>
    <message>
      <source>Beam length</source>
      <translation>Длина луча</translation>
    </message>
    <message>
      <source>Beam mass</source>
      <translation>Масса балки</translation>
    </message>
    <message>
      <source>Beam position</source>
      <translation>Положение балки</translation>
    </message>
    <message>
      <source>Bearing diameter</source>
      <translation>Диаметр опорной поверхности</translation>
    </message>
    <message>
      <source>Bearing force</source>
      <translation>Сила на подшипнике</translation>
    </message>
    <message>
      <source>Bearing forces</source>
      <translation>Силы в опорах</translation>
    </message>
    <message>
      <source>Bearing friction</source>
      <translation>Трение в подшипнике</translation>
    </message>
    <message>
      <source>Bearing positions</source>
      <translation>Положения опор</translation>
    </message>
    <message>
      <source>Bearing radius</source>
      <translation>Радиус подшипника</translation>
    </message>
    <message>
      <source>Bearing stiffness</source>
      <translation>Жёсткость подшипника</translation>
    </message>
    <message>
      <source>Bed life</source>
      <translation>Ресурс загрузки</translation>
    </message>
    <message>
      <source>Bed mass</source>
      <translation>Масса слоя</translation>
    </message>
    <message>
      <source>Bed pressure drop</source>
      <translation>Потери давления в слое</translation>
    </message>
    <message>
      <source>Bed volume</source>
      <translation>Объём слоя</translation>
    </message>
    <message>
      <source>Bend angle</source>
      <translation>Угол гибки</translation>
    </message>
    <message>
      <source>Bend centre distance</source>
      <translation>Расстояние между центрами гибов</translation>
    </message>
    <message>
      <source>Bending arm</source>
      <translation>Плечо гибки</translation>
    </message>
    <message>
      <source>Bending force</source>
      <translation>Сила гибки</translation>
    </message>
    <message>
      <source>Bending moment</source>
      <translation>Изгибающий момент</translation>
    </message>
    <message>
      <source>Best range</source>
      <translation>Лучший размах</translation>
    </message>
    <message>
      <source>Best variant</source>
      <translation>Лучший вариант</translation>
    </message>
    <message>
      <source>Beta</source>
      <translation>Угол β</translation>
    </message>
    <message>
      <source>Beta solutions</source>
      <translation>Решения для β</translation>
    </message>
    <message>
      <source>Blade angles</source>
      <translation>Углы лопаток</translation>
    </message>
    <message>
      <source>Blade counts</source>
      <translation>Числа лопаток</translation>
    </message>
    <message>
      <source>Blade heights</source>
      <translation>Высоты лопаток</translation>
    </message>
    <message>
      <source>Blade speed ratio</source>
      <translation>Относительная скорость лопаток</translation>
    </message>
    <message>
      <source>Blade thicknesses</source>
      <translation>Толщины лопаток</translation>
    </message>
    <message>
      <source>Blank length</source>
      <translation>Длина заготовки</translation>
    </message>
    <message>
      <source>Bolt circle diameter</source>
      <translation>Диаметр окружности болтов</translation>
    </message>
    <message>
      <source>Bolt count</source>
      <translation>Число болтов</translation>
    </message>
    <message>
      <source>Bolt root diameter</source>
      <translation>Внутренний диаметр резьбы</translation>
    </message>
    <message>
      <source>Bolt shear stress</source>
      <translation>Напряжение среза болтов</translation>
    </message>
    <message>
      <source>Bolt stiffness</source>
      <translation>Жёсткость болта</translation>
    </message>
    <message>
      <source>Bolt yield</source>
      <translation>Предел текучести болтов</translation>
    </message>
    <message>
      <source>Bolts hold</source>
      <translation>Болты прочны</translation>
    </message>
    <message>
      <source>Bore</source>
      <translation>Диаметр цилиндра</translation>
    </message>
    <message>
      <source>Bore diameter</source>
      <translation>Диаметр отверстия</translation>
    </message>
    <message>
      <source>Bore lower</source>
      <translation>Нижнее откл. отверстия</translation>
    </message>
    <message>
      <source>Bore upper</source>
      <translation>Верхнее откл. отверстия</translation>
    </message>
    <message>
      <source>Both families taut</source>
      <translation>Оба семейства натянуты</translation>
    </message>
    <message>
      <source>Bottom contact pressure</source>
      <translation>Давление нижнего валка</translation>
    </message>
    <message>
      <source>Bottom force</source>
      <translation>Сила на днище</translation>
    </message>
    <message>
      <source>Breaking torque</source>
      <translation>Разрушающий момент</translation>
    </message>
    <message>
      <source>Breaking twist</source>
      <translation>Угол разрушения</translation>
    </message>
    <message>
      <source>Broaches needed</source>
      <translation>Требуется протяжек</translation>
    </message>
    <message>
      <source>Buckling waves</source>
      <translation>Число волн</translation>
    </message>
    <message>
      <source>Built in volume ratio</source>
      <translation>Геометрическая степень сжатия</translation>
    </message>
    <message>
      <source>Bulk density</source>
      <translation>Насыпная плотность</translation>
    </message>
    <message>
      <source>CO2 emissivity</source>
      <translation>Степень черноты CO2</translation>
    </message>
    <message>
      <source>CO2 pressure</source>
      <translation>Давление CO2</translation>
    </message>
    <message>
      <source>Cable inductance</source>
      <translation>Индуктивность кабеля</translation>
    </message>
    <message>
      <source>Cable length</source>
      <translation>Длина кабеля</translation>
    </message>
    <message>
      <source>Cable resistance</source>
      <translation>Сопротивление кабеля</translation>
    </message>
    <message>
      <source>Cage ratio</source>
      <translation>Отношение частот сепаратора и кольца</translation>
    </message>
    <message>
      <source>Cage ratio rolling</source>
      <translation>Отношение частот при чистом качении</translation>
    </message>
    <message>
      <source>Candidates</source>
      <translation>Кандидаты</translation>
    </message>
    <message>
      <source>Capacitance</source>
      <translation>Ёмкость</translation>
    </message>
    <message>
      <source>Capture offset</source>
      <translation>Смещение захвата</translation>
    </message>
    <message>
      <source>Captured rate</source>
      <translation>Улавливается</translation>
    </message>
    <message>
      <source>Carriage mass</source>
      <translation>Масса каретки</translation>
    </message>
    <message>
      <source>Carriage position</source>
      <translation>Положение каретки</translation>
    </message>
    <message>
      <source>Carter force</source>
      <translation>Сила по Картеру</translation>
    </message>
    <message>
      <source>Carter saturation creepage</source>
      <translation>Крип насыщения по Картеру</translation>
    </message>
    <message>
      <source>Cathode area</source>
      <translation>Площадь катода</translation>
    </message>
    <message>
      <source>Cell x</source>
      <translation>Ячейка, x</translation>
    </message>
    <message>
      <source>Cell y</source>
      <translation>Ячейка, y</translation>
    </message>
    <message>
      <source>Centre x</source>
      <translation>Центр, x</translation>
    </message>
    <message>
      <source>Centre y</source>
      <translation>Центр, y</translation>
    </message>
    <message>
      <source>Chamber volume</source>
      <translation>Объём полости</translation>
    </message>
    <message>
      <source>Changeover times</source>
      <translation>Время переналадок</translation>
    </message>
    <message>
      <source>Chassis mass</source>
      <translation>Масса шасси</translation>
    </message>
    <message>
      <source>Chassis x</source>
      <translation>Центр масс шасси, x</translation>
    </message>
    <message>
      <source>Cheapest variant</source>
      <translation>Самый дешёвый вариант</translation>
    </message>
    <message>
      <source>Chi square</source>
      <translation>Хи-квадрат</translation>
    </message>
    <message>
      <source>Chi square lower</source>
      <translation>Нижняя граница хи-квадрат</translation>
    </message>
    <message>
      <source>Chi square normal</source>
      <translation>Нормально по хи-квадрат</translation>
    </message>
    <message>
      <source>Chi square upper</source>
      <translation>Верхняя граница хи-квадрат</translation>
    </message>
    <message>
      <source>Chips fit</source>
      <translation>Стружка помещается</translation>
    </message>
    <message>
      <source>Chosen cost</source>
      <translation>Их стоимость</translation>
    </message>
    <message>
      <source>Chosen operations</source>
      <translation>Их операции</translation>
    </message>
    <message>
      <source>Chosen plans</source>
      <translation>Выбранные процессы</translation>
    </message>
    <message>
      <source>Chosen spread</source>
      <translation>Их рассеяние</translation>
    </message>
    <message>
      <source>Churning coefficient</source>
      <translation>Коэф. барботажа</translation>
    </message>
    <message>
      <source>Churning power</source>
      <translation>Мощность барботажа</translation>
    </message>
    <message>
      <source>Circuit loss</source>
      <translation>Потери в цепи</translation>
    </message>
    <message>
      <source>Circuit resistance</source>
      <translation>Сопротивление цепи</translation>
    </message>
    <message>
      <source>Clamping force</source>
      <translation>Сила прижатия</translation>
    </message>
    <message>
      <source>Class counts</source>
      <translation>Частоты</translation>
    </message>
    <message>
      <source>Class midpoints</source>
      <translation>Середины интервалов</translation>
    </message>
    <message>
      <source>Classical pin force</source>
      <translation>Сила на цевке по справочнику</translation>
    </message>
    <message>
      <source>Clearance</source>
      <translation>Зазор</translation>
    </message>
    <message>
      <source>Clearance max</source>
      <translation>Наибольший зазор</translation>
    </message>
    <message>
      <source>Clearance min</source>
      <translation>Наименьший зазор</translation>
    </message>
    <message>
      <source>Closing angle</source>
      <translation>Угол смыкания</translation>
    </message>
    <message>
      <source>Closing tolerance</source>
      <translation>Допуск замыкающего звена</translation>
    </message>
    <message>
      <source>Coating</source>
      <translation>Покрытие</translation>
    </message>
    <message>
      <source>Collapse pressure</source>
      <translation>Давление смятия</translation>
    </message>
    <message>
      <source>Collapse safety factor</source>
      <translation>Запас по смятию</translation>
    </message>
    <message>
      <source>Comparisons</source>
      <translation>Парные сравнения</translation>
    </message>
    <message>
      <source>Compression ratio</source>
      <translation>Степень сжатия</translation>
    </message>
    <message>
      <source>Conditioning cycles</source>
      <translation>Циклов тренировки</translation>
    </message>
    <message>
      <source>Conditioning rate</source>
      <translation>Скорость при тренировке</translation>
    </message>
    <message>
      <source>Conditioning time</source>
      <translation>Время тренировки</translation>
    </message>
    <message>
      <source>Cone angle</source>
      <translation>Угол конуса</translation>
    </message>
    <message>
      <source>Cone curvature max</source>
      <translation>Наиб. кривизна зуба конуса</translation>
    </message>
    <message>
      <source>Cone curvature min</source>
      <translation>Наим. кривизна зуба конуса</translation>
    </message>
    <message>
      <source>Cone friction</source>
      <translation>Трение на конусе</translation>
    </message>
    <message>
      <source>Cone half angle</source>
      <translation>Половина угла конуса</translation>
    </message>
    <message>
      <source>Cone helix angle</source>
      <translation>Наклон зуба конического колеса</translation>
    </message>
    <message>
      <source>Cone pitch radius</source>
      <translation>Начальный радиус конуса</translation>
    </message>
    <message>
      <source>Cone stresses</source>
      <translation>Напряжения в конусе</translation>
    </message>
    <message>
      <source>Cone teeth</source>
      <translation>Зубьев конического колеса</translation>
    </message>
    <message>
      <source>Cone to back ratios</source>
      <translation>Отношения к приросту</translation>
    </message>
    <message>
      <source>Cone torque</source>
      <translation>Момент на коническом колесе</translation>
    </message>
    <message>
      <source>Cone type</source>
      <translation>Тип конического колеса</translation>
    </message>
    <message>
      <source>Configuration points</source>
      <translation>Число сочетаний</translation>
    </message>
    <message>
      <source>Conflict count</source>
      <translation>Число конфликтов</translation>
    </message>
    <message>
      <source>Conflicts</source>
      <translation>Конфликты</translation>
    </message>
    <message>
      <source>Constant feed time</source>
      <translation>Цикл с постоянной подачей</translation>
    </message>
    <message>
      <source>Contact arcs</source>
      <translation>Дуг контакта</translation>
    </message>
    <message>
      <source>Contact half width inner</source>
      <translation>Полуширина контакта, внутр.</translation>
    </message>
    <message>
      <source>Contact half width outer</source>
      <translation>Полуширина контакта, наруж.</translation>
    </message>
    <message>
      <source>Contact inside groove</source>
      <translation>Контакт в пределах жёлоба</translation>
    </message>
    <message>
      <source>Contact kind</source>
      <translation>Вид контакта</translation>
    </message>
    <message>
      <source>Contact length</source>
      <translation>Длина контакта</translation>
    </message>
    <message>
      <source>Contact pressure</source>
      <translation>Контактное давление</translation>
    </message>
    <message>
      <source>Contact safety</source>
      <translation>Запас контактной прочности</translation>
    </message>
    <message>
      <source>Contact share</source>
      <translation>Доля прилегания</translation>
    </message>
    <message>
      <source>Contact spacing</source>
      <translation>Расстояние между контактами</translation>
    </message>
    <message>
      <source>Contact stress</source>
      <translation>Контактное напряжение</translation>
    </message>
    <message>
      <source>Contact time</source>
      <translation>Время контакта</translation>
    </message>
    <message>
      <source>Contacts</source>
      <translation>Контакты</translation>
    </message>
    <message>
      <source>Contour x</source>
      <translation>Контур, x</translation>
    </message>
    <message>
      <source>Contour y</source>
      <translation>Контур, y</translation>
    </message>
    <message>
      <source>Control effort</source>
      <translation>Затраты на управление</translation>
    </message>
    <message>
      <source>Control frequency</source>
      <translation>Частота управления</translation>
    </message>
    <message>
      <source>Cord angle</source>
      <translation>Угол нити</translation>
    </message>
    <message>
      <source>Cord angle band</source>
      <translation>Разброс угла нити</translation>
    </message>
    <message>
      <source>Cord breaking force</source>
      <translation>Разрывное усилие нити</translation>
    </message>
    <message>
      <source>Cord count</source>
      <translation>Число нитей</translation>
    </message>
    <message>
      <source>Cord force</source>
      <translation>Усилие в нити</translation>
    </message>
    <message>
      <source>Cord length</source>
      <translation>Длина нити</translation>
    </message>
    <message>
      <source>Cord modulus</source>
      <translation>Модуль нити</translation>
    </message>
    <message>
      <source>Cord nonlinearity</source>
      <translation>Нелинейность нити</translation>
    </message>
    <message>
      <source>Cord safety factor</source>
      <translation>Запас прочности нити</translation>
    </message>
    <message>
      <source>Cord spacing</source>
      <translation>Шаг нитей</translation>
    </message>
    <message>
      <source>Cord span angle</source>
      <translation>Угол охвата нити</translation>
    </message>
    <message>
      <source>Cord strain</source>
      <translation>Деформация нити</translation>
    </message>
    <message>
      <source>Cords hold</source>
      <translation>Нити прочны</translation>
    </message>
    <message>
      <source>Cords per ply</source>
      <translation>Нитей в слое</translation>
    </message>
    <message>
      <source>Core holds</source>
      <translation>Оправка прочна</translation>
    </message>
    <message>
      <source>Core stress</source>
      <translation>Напряжение в оправке</translation>
    </message>
    <message>
      <source>Corrected stroke</source>
      <translation>Ход с поправкой</translation>
    </message>
    <message>
      <source>Correction</source>
      <translation>Коррекция</translation>
    </message>
    <message>
      <source>Correction angles</source>
      <translation>Углы коррекции</translation>
    </message>
    <message>
      <source>Correction centres</source>
      <translation>Центры корректирующих масс</translation>
    </message>
    <message>
      <source>Correction masses</source>
      <translation>Корректирующие массы</translation>
    </message>
    <message>
      <source>Correction radii</source>
      <translation>Радиусы коррекции</translation>
    </message>
    <message>
      <source>Correction surfaces</source>
      <translation>Поверхности коррекции</translation>
    </message>
    <message>
      <source>Corrosion heat</source>
      <translation>Теплота коррозии</translation>
    </message>
    <message>
      <source>Cost index</source>
      <translation>Показатель затрат</translation>
    </message>
    <message>
      <source>Cost premium</source>
      <translation>Удорожание</translation>
    </message>
    <message>
      <source>Cost weight</source>
      <translation>Вес затрат</translation>
    </message>
    <message>
      <source>Couple unbalance</source>
      <translation>Главный момент дисбалансов</translation>
    </message>
    <message>
      <source>Coupling efficiency</source>
      <translation>КПД муфты</translation>
    </message>
    <message>
      <source>Coupling torque</source>
      <translation>Момент муфты</translation>
    </message>
    <message>
      <source>Crack safe</source>
      <translation>Без трещин</translation>
    </message>
    <message>
      <source>Crank angle</source>
      <translation>Угол кривошипа</translation>
    </message>
    <message>
      <source>Creep stiffness</source>
      <translation>Коэф. крипа</translation>
    </message>
    <message>
      <source>Creep twist</source>
      <translation>Угол ползучести</translation>
    </message>
    <message>
      <source>Criterion</source>
      <translation>Критерий</translation>
    </message>
    <message>
      <source>Critical length</source>
      <translation>Критическая длина</translation>
    </message>
    <message>
      <source>Cross yield</source>
      <translation>Предел текучести крестовины</translation>
    </message>
    <message>
      <source>Crossing angle outer</source>
      <translation>Угол пересечения, наруж.</translation>
    </message>
    <message>
      <source>Crossing ratio</source>
      <translation>Сектор в шагах</translation>
    </message>
    <message>
      <source>Crossing sector</source>
      <translation>Сектор пересечений</translation>
    </message>
    <message>
      <source>Crossings</source>
      <translation>Число пересечений</translation>
    </message>
    <message>
      <source>Cubic damping</source>
      <translation>Кубическое демпфирование</translation>
    </message>
    <message>
      <source>Cubic stiffness</source>
      <translation>Кубическая жёсткость</translation>
    </message>
    <message>
      <source>Cumulative fraction</source>
      <translation>Накопленная доля</translation>
    </message>
    <message>
      <source>Cup mouth radius</source>
      <translation>Радиус кромки чаши</translation>
    </message>
    <message>
      <source>Cup radius</source>
      <translation>Радиус чаши</translation>
    </message>
    <message>
      <source>Current</source>
      <translation>Ток</translation>
    </message>
    <message>
      <source>Curvature change</source>
      <translation>Изменение кривизны</translation>
    </message>
    <message>
      <source>Curve radius</source>
      <translation>Радиус кривой</translation>
    </message>
    <message>
      <source>Curve torques</source>
      <translation>Моменты характеристики</translation>
    </message>
    <message>
      <source>Curve twists</source>
      <translation>Углы характеристики</translation>
    </message>
    <message>
      <source>Cusp height</source>
      <translation>Высота гребешков</translation>
    </message>
    <message>
      <source>Cusp spacing</source>
      <translation>Шаг гребешков</translation>
    </message>
    <message>
      <source>Cut length</source>
      <translation>Длина резания</translation>
    </message>
    <message>
      <source>Cut width</source>
      <translation>Ширина среза</translation>
    </message>
    <message>
      <source>Cutoff ratio</source>
      <translation>Степень предварительного расширения</translation>
    </message>
    <message>
      <source>Cutter diameter</source>
      <translation>Диаметр фрезы</translation>
    </message>
    <message>
      <source>Cutting diameter</source>
      <translation>Диаметр резания</translation>
    </message>
    <message>
      <source>Cutting force</source>
      <translation>Сила резания</translation>
    </message>
    <message>
      <source>Cutting speed</source>
      <translation>Скорость резания</translation>
    </message>
    <message>
      <source>Cutting starts</source>
      <translation>Разгонов при резании</translation>
    </message>
    <message>
      <source>Cutting stress</source>
      <translation>Условное напряжение резания</translation>
    </message>
    <message>
      <source>Cutting teeth</source>
      <translation>Режущих зубьев</translation>
    </message>
    <message>
      <source>Cutting time</source>
      <translation>Время резания</translation>
    </message>
    <message>
      <source>Cutting torque</source>
      <translation>Момент резания</translation>
    </message>
    <message>
      <source>Cycle stable</source>
      <translation>Цикл устойчив</translation>
    </message>
    <message>
      <source>Cycle time</source>
      <translation>Время цикла</translation>
    </message>
    <message>
      <source>Cycles inner</source>
      <translation>Циклов, внутр.</translation>
    </message>
    <message>
      <source>Cycles outer</source>
      <translation>Циклов, наруж.</translation>
    </message>
    <message>
      <source>Cylinder efficiency</source>
      <translation>КПД цилиндра</translation>
    </message>
    <message>
      <source>Cylinder flank curvature</source>
      <translation>Кривизна зуба цилиндра</translation>
    </message>
    <message>
      <source>Cylinder force</source>
      <translation>Сила цилиндра</translation>
    </message>
    <message>
      <source>Cylinder helix angle</source>
      <translation>Наклон зуба цилиндрического колеса</translation>
    </message>
    <message>
      <source>Cylinder pitch radius</source>
      <translation>Начальный радиус цилиндра</translation>
    </message>
    <message>
      <source>Cylinder teeth</source>
      <translation>Зубьев цилиндрического колеса</translation>
    </message>
    <message>
      <source>Cylinders</source>
      <translation>Цилиндры</translation>
    </message>
    <message>
      <source>D10</source>
      <translation>d10</translation>
    </message>
    <message>
      <source>D50</source>
      <translation>d50</translation>
    </message>
    <message>
      <source>D90</source>
      <translation>d90</translation>
    </message>
    <message>
      <source>Damped frequency</source>
      <translation>Частота затухающих колебаний</translation>
    </message>
    <message>
      <source>Damping coefficient</source>
      <translation>Коэф. сопротивления</translation>
    </message>
    <message>
      <source>Damping gain</source>
      <translation>Усиление по демпфированию</translation>
    </message>
    <message>
      <source>Damping ratio</source>
      <translation>Относительное демпфирование</translation>
    </message>
    <message>
      <source>Damping sign</source>
      <translation>Релейное демпфирование</translation>
    </message>
    <message>
      <source>Dead end count</source>
      <translation>Число тупиков</translation>
    </message>
    <message>
      <source>Dead ends</source>
      <translation>Тупики</translation>
    </message>
    <message>
      <source>Dead volume fraction</source>
      <translation>Доля мёртвого объёма</translation>
    </message>
    <message>
      <source>Decay rate</source>
      <translation>Коэф. затухания</translation>
    </message>
    <message>
      <source>Decay signal</source>
      <translation>Запись затухания</translation>
    </message>
    <message>
      <source>Decrement</source>
      <translation>Декремент</translation>
    </message>
    <message>
      <source>Deflections</source>
      <translation>Прогибы</translation>
    </message>
    <message>
      <source>Delay</source>
      <translation>Запаздывание</translation>
    </message>
    <message>
      <source>Delay limit</source>
      <translation>Предельное запаздывание</translation>
    </message>
    <message>
      <source>Density</source>
      <translation>Плотность</translation>
    </message>
    <message>
      <source>Dent curve applies</source>
      <translation>Кривая вмятины применима</translation>
    </message>
    <message>
      <source>Dent depth</source>
      <translation>Глубина вмятины</translation>
    </message>
    <message>
      <source>Dent depth article</source>
      <translation>Глубина вмятины по статье</translation>
    </message>
    <message>
      <source>Dent pressure article</source>
      <translation>Давление с вмятиной по статье</translation>
    </message>
    <message>
      <source>Depth of cut</source>
      <translation>Глубина резания</translation>
    </message>
    <message>
      <source>Depth without spark out</source>
      <translation>Глубина без выхаживания</translation>
    </message>
    <message>
      <source>Depths</source>
      <translation>Глубины</translation>
    </message>
    <message>
      <source>Developed length</source>
      <translation>Длина развёртки</translation>
    </message>
    <message>
      <source>Diagonal band</source>
      <translation>Полоса у диагонали</translation>
    </message>
    <message>
      <source>Diagonal cells</source>
      <translation>Ячеек до диагонали</translation>
    </message>
    <message>
      <source>Diameter after springback</source>
      <translation>Диаметр после пружинения</translation>
    </message>
    <message>
      <source>Diameter at time</source>
      <translation>Текущий диаметр</translation>
    </message>
    <message>
      <source>Diameter at time kelvin</source>
      <translation>Текущий диаметр по Кельвину</translation>
    </message>
    <message>
      <source>Die half angle</source>
      <translation>Полуугол волоки</translation>
    </message>
    <message>
      <source>Dimensions</source>
      <translation>Размеры</translation>
    </message>
    <message>
      <source>Disc Poisson</source>
      <translation>Коэф. Пуассона диска</translation>
    </message>
    <message>
      <source>Disc count</source>
      <translation>Число дисков</translation>
    </message>
    <message>
      <source>Disc modulus</source>
      <translation>Модуль упругости диска</translation>
    </message>
    <message>
      <source>Disc speed</source>
      <translation>Частота вращения диска</translation>
    </message>
    <message>
      <source>Disc width</source>
      <translation>Ширина диска</translation>
    </message>
    <message>
      <source>Discharge</source>
      <translation>Разряд</translation>
    </message>
    <message>
      <source>Discharge port area</source>
      <translation>Площадь окна нагнетания</translation>
    </message>
    <message>
      <source>Discharge pressure</source>
      <translation>Давление нагнетания</translation>
    </message>
    <message>
      <source>Discharge shape</source>
      <translation>Форма закона нагнетания</translation>
    </message>
    <message>
      <source>Discharge temperature</source>
      <translation>Температура нагнетания</translation>
    </message>
    <message>
      <source>Discs</source>
      <translation>Число дисков</translation>
    </message>
    <message>
      <source>Displacement</source>
      <translation>Рабочий объём</translation>
    </message>
    <message>
      <source>Displacement gain</source>
      <translation>Усиление по смещению</translation>
    </message>
    <message>
      <source>Distance i1</source>
      <translation>Расстояние I1</translation>
    </message>
    <message>
      <source>Distance i2</source>
      <translation>Расстояние I2</translation>
    </message>
    <message>
      <source>Distance i3</source>
      <translation>Расстояние I3</translation>
    </message>
    <message>
      <source>Drag length</source>
      <translation>Путь волочения</translation>
    </message>
    <message>
      <source>Drawing force</source>
      <translation>Сила волочения</translation>
    </message>
    <message>
      <source>Drawing stresses</source>
      <translation>Напряжения волочения</translation>
    </message>
    <message>
      <source>Drill depths</source>
      <translation>Глубины сверления</translation>
    </message>
    <message>
      <source>Drill diameter</source>
      <translation>Диаметр сверла</translation>
    </message>
    <message>
      <source>Drive efficiency</source>
      <translation>КПД привода</translation>
    </message>
    <message>
      <source>Drive span</source>
      <translation>Расстояние между приводами</translation>
    </message>
    <message>
      <source>Driven inertia</source>
      <translation>Момент инерции нагрузки</translation>
    </message>
    <message>
      <source>Driver weight</source>
      <translation>Вес шпильковерта</translation>
    </message>
    <message>
      <source>Droplet radius</source>
      <translation>Радиус капель</translation>
    </message>
    <message>
      <source>Drum radius</source>
      <translation>Радиус барабана</translation>
    </message>
    <message>
      <source>Duct diameter</source>
      <translation>Диаметр воздуховода</translation>
    </message>
    <message>
      <source>Duct velocity</source>
      <translation>Скорость в воздуховоде</translation>
    </message>
    <message>
      <source>Duration</source>
      <translation>Длительность</translation>
    </message>
    <message>
      <source>Dwell</source>
      <translation>Выстой</translation>
    </message>
    <message>
      <source>Dwell time</source>
      <translation>Время выстоя</translation>
    </message>
    <message>
      <source>Dynamic ratio</source>
      <translation>Коэф. динамической жёсткости</translation>
    </message>
    <message>
      <source>Dynamic stiffness</source>
      <translation>Динамическая жёсткость</translation>
    </message>
    <message>
      <source>Eccentricity</source>
      <translation>Эксцентриситет</translation>
    </message>
    <message>
      <source>Edge band</source>
      <translation>Полоса у ребра</translation>
    </message>
    <message>
      <source>Edge cells</source>
      <translation>Ячеек до ребра</translation>
    </message>
    <message>
      <source>Edge error</source>
      <translation>Погрешность кромки</translation>
    </message>
    <message>
      <source>Edge margin</source>
      <translation>Запас до ребра опрокидывания</translation>
    </message>
    <message>
      <source>Effective beam length</source>
      <translation>Эффективная длина луча</translation>
    </message>
    <message>
      <source>Effective efficiency</source>
      <translation>Эффективный КПД</translation>
    </message>
    <message>
      <source>Effective interference</source>
      <translation>Действительный натяг</translation>
    </message>
    <message>
      <source>Effective mass</source>
      <translation>Приведённая масса</translation>
    </message>
    <message>
      <source>Effective power</source>
      <translation>Эффективная мощность</translation>
    </message>
    <message>
      <source>Electric energy</source>
      <translation>Электроэнергия</translation>
    </message>
    <message>
      <source>Ellipse angle</source>
      <translation>Угол эллипса</translation>
    </message>
    <message>
      <source>Ellipse fits</source>
      <translation>Эллипс в пределах зуба</translation>
    </message>
    <message>
      <source>Elongation</source>
      <translation>Вытяжка</translation>
    </message>
    <message>
      <source>Enclosure area</source>
      <translation>Площадь стен</translation>
    </message>
    <message>
      <source>End condition</source>
      <translation>Условие на концах</translation>
    </message>
    <message>
      <source>End gap area</source>
      <translation>Площадь торцового зазора</translation>
    </message>
    <message>
      <source>Energy lost</source>
      <translation>Рассеянная энергия</translation>
    </message>
    <message>
      <source>Energy per volume</source>
      <translation>Энергия на объём</translation>
    </message>
    <message>
      <source>Energy utilisation</source>
      <translation>Использование энергии</translation>
    </message>
    <message>
      <source>Engaged length</source>
      <translation>Длина свинчивания</translation>
    </message>
    <message>
      <source>Engaged teeth</source>
      <translation>Зубьев в работе</translation>
    </message>
    <message>
      <source>Entry diameter</source>
      <translation>Диаметр на входе</translation>
    </message>
    <message>
      <source>Entry flow stress</source>
      <translation>Напряжение течения на входе</translation>
    </message>
    <message>
      <source>Envelope interference</source>
      <translation>Натяг по прилегающим</translation>
    </message>
    <message>
      <source>Equations</source>
      <translation>Уравнения</translation>
    </message>
    <message>
      <source>Equivalent toughness</source>
      <translation>Эквивалентная вязкость разрушения</translation>
    </message>
    <message>
      <source>Error ratios</source>
      <translation>Доли от допускаемой</translation>
    </message>
    <message>
      <source>Error share</source>
      <translation>Доля погрешности</translation>
    </message>
    <message>
      <source>Excess air</source>
      <translation>Коэф. избытка воздуха</translation>
    </message>
    <message>
      <source>Excess kurtosis</source>
      <translation>Эксцесс</translation>
    </message>
    <message>
      <source>Exchange range</source>
      <translation>Размах после обменов</translation>
    </message>
    <message>
      <source>Excitation</source>
      <translation>Возбуждение</translation>
    </message>
    <message>
      <source>Excitation frequency</source>
      <translation>Частота возбуждения</translation>
    </message>
    <message>
      <source>Exhaust heat</source>
      <translation>Теплота выхлопа</translation>
    </message>
    <message>
      <source>Exit diameter</source>
      <translation>Диаметр на выходе</translation>
    </message>
    <message>
      <source>Exit flow stress</source>
      <translation>Напряжение течения на выходе</translation>
    </message>
    <message>
      <source>Exit temperature</source>
      <translation>Температура на выходе</translation>
    </message>
    <message>
      <source>Expected counts</source>
      <translation>Ожидаемые частоты</translation>
    </message>
    <message>
      <source>Exponent</source>
      <translation>Показатель степени</translation>
    </message>
    <message>
      <source>External quality</source>
      <translation>Внешнее качество</translation>
    </message>
    <message>
      <source>External weight</source>
      <translation>Вес внешнего качества</translation>
    </message>
    <message>
      <source>Face area</source>
      <translation>Площадь фильтрации</translation>
    </message>
    <message>
      <source>Face velocity</source>
      <translation>Скорость фильтрации</translation>
    </message>
    <message>
      <source>Face width</source>
      <translation>Ширина венца</translation>
    </message>
    <message>
      <source>Failing points</source>
      <translation>Несобираемых сочетаний</translation>
    </message>
    <message>
      <source>Failure rate</source>
      <translation>Интенсивность отказов</translation>
    </message>
    <message>
      <source>False accept</source>
      <translation>Неправильно принято</translation>
    </message>
    <message>
      <source>False reject</source>
      <translation>Неправильно забраковано</translation>
    </message>
    <message>
      <source>Fan efficiency</source>
      <translation>КПД вентилятора</translation>
    </message>
    <message>
      <source>Fan power</source>
      <translation>Мощность вентилятора</translation>
    </message>
    <message>
      <source>Faraday ratio</source>
      <translation>Выход по току</translation>
    </message>
    <message>
      <source>Faraday volume</source>
      <translation>Объём по Фарадею</translation>
    </message>
    <message>
      <source>Fast ratio</source>
      <translation>Передат. число быстрой ветви</translation>
    </message>
    <message>
      <source>Fast speed</source>
      <translation>Быстрая скорость</translation>
    </message>
    <message>
      <source>Fast time</source>
      <translation>Время быстрого хода</translation>
    </message>
    <message>
      <source>Feasible</source>
      <translation>Осуществимо</translation>
    </message>
    <message>
      <source>Feasible combinations</source>
      <translation>Допустимых сочетаний</translation>
    </message>
    <message>
      <source>Feature</source>
      <translation>Элемент</translation>
    </message>
    <message>
      <source>Feed force</source>
      <translation>Сила подачи</translation>
    </message>
    <message>
      <source>Feed speed</source>
      <translation>Скорость подачи</translation>
    </message>
    <message>
      <source>Feedback</source>
      <translation>Обратная связь</translation>
    </message>
    <message>
      <source>Fill capacity</source>
      <translation>Ёмкость загрузки</translation>
    </message>
    <message>
      <source>Fill factor</source>
      <translation>Коэф. заполнения</translation>
    </message>
    <message>
      <source>Fill mass</source>
      <translation>Масса загрузки</translation>
    </message>
    <message>
      <source>Fill volume</source>
      <translation>Объём загрузки</translation>
    </message>
    <message>
      <source>Final amplitude</source>
      <translation>Конечная амплитуда</translation>
    </message>
    <message>
      <source>Final angle</source>
      <translation>Угол дотяжки</translation>
    </message>
    <message>
      <source>Final curvature change</source>
      <translation>Конечное изменение кривизны</translation>
    </message>
    <message>
      <source>Final diameter</source>
      <translation>Конечный диаметр</translation>
    </message>
    <message>
      <source>Final frequency</source>
      <translation>Конечная частота</translation>
    </message>
    <message>
      <source>Final outputs</source>
      <translation>Конечные выходы</translation>
    </message>
    <message>
      <source>Final state</source>
      <translation>Конечное состояние</translation>
    </message>
    <message>
      <source>Finger Poisson</source>
      <translation>Коэф. Пуассона пальцев</translation>
    </message>
    <message>
      <source>Finger circle diameter</source>
      <translation>Диаметр окружности пальцев</translation>
    </message>
    <message>
      <source>Finger contact stress</source>
      <translation>Контактное напряжение пальца</translation>
    </message>
    <message>
      <source>Finger count</source>
      <translation>Число пальцев</translation>
    </message>
    <message>
      <source>Finger diameter</source>
      <translation>Диаметр пальца</translation>
    </message>
    <message>
      <source>Finger forces</source>
      <translation>Силы на пальцах</translation>
    </message>
    <message>
      <source>Finger hole diameter</source>
      <translation>Диаметр отверстий под пальцы</translation>
    </message>
    <message>
      <source>Finger modulus</source>
      <translation>Модуль упругости пальцев</translation>
    </message>
    <message>
      <source>First yield force</source>
      <translation>Сила начала текучести</translation>
    </message>
    <message>
      <source>First yield pressure</source>
      <translation>Давление начала текучести</translation>
    </message>
    <message>
      <source>First yield radius</source>
      <translation>Радиус начала текучести</translation>
    </message>
    <message>
      <source>Fit</source>
      <translation>Посадка</translation>
    </message>
    <message>
      <source>Fit diameter</source>
      <translation>Диаметр соединения</translation>
    </message>
    <message>
      <source>Fit length</source>
      <translation>Длина соединения</translation>
    </message>
    <message>
      <source>Fit linear</source>
      <translation>Линейный коэф.</translation>
    </message>
    <message>
      <source>Fit quadratic</source>
      <translation>Квадратичный коэф.</translation>
    </message>
    <message>
      <source>Fit tolerance</source>
      <translation>Допуск посадки</translation>
    </message>
    <message>
      <source>Fitted residual unbalance</source>
      <translation>Остаточный дисбаланс по МНК</translation>
    </message>
    <message>
      <source>Fitted scale factor</source>
      <translation>Цена деления по МНК</translation>
    </message>
    <message>
      <source>Fittings loss coefficient</source>
      <translation>Коэф. местных потерь</translation>
    </message>
    <message>
      <source>Flame length</source>
      <translation>Длина факела</translation>
    </message>
    <message>
      <source>Flank</source>
      <translation>Сторона зуба</translation>
    </message>
    <message>
      <source>Flexibility</source>
      <translation>Гибкость</translation>
    </message>
    <message>
      <source>Flexibility ceiling</source>
      <translation>Предел гибкости</translation>
    </message>
    <message>
      <source>Flow area</source>
      <translation>Проходное сечение</translation>
    </message>
    <message>
      <source>Flow stress</source>
      <translation>Напряжение течения</translation>
    </message>
    <message>
      <source>Folder</source>
      <translation>Папка</translation>
    </message>
    <message>
      <source>Folder direction</source>
      <translation>Направление вида</translation>
    </message>
    <message>
      <source>Force amplitude</source>
      <translation>Амплитуда силы</translation>
    </message>
    <message>
      <source>Force error</source>
      <translation>Погрешность силы</translation>
    </message>
    <message>
      <source>Force margin</source>
      <translation>Запас по силе</translation>
    </message>
    <message>
      <source>Force samples</source>
      <translation>Замеры силы</translation>
    </message>
    <message>
      <source>Forces</source>
      <translation>Силы</translation>
    </message>
    <message>
      <source>Forces balanced</source>
      <translation>Силы уравновешены</translation>
    </message>
    <message>
      <source>Forcing amplitude</source>
      <translation>Амплитуда возмущения</translation>
    </message>
    <message>
      <source>Forward probability</source>
      <translation>Вероятность прямого перехода</translation>
    </message>
    <message>
      <source>Forward probability error</source>
      <translation>Ошибка для прямого перехода</translation>
    </message>
    <message>
      <source>Free amplitude</source>
      <translation>Амплитуда без управления</translation>
    </message>
    <message>
      <source>Frequency</source>
      <translation>Частота</translation>
    </message>
    <message>
      <source>Friction</source>
      <translation>Коэф. трения</translation>
    </message>
    <message>
      <source>Friction after</source>
      <translation>Трение при перегрузке</translation>
    </message>
    <message>
      <source>Friction axial</source>
      <translation>Трение при сдвиге</translation>
    </message>
    <message>
      <source>Friction before</source>
      <translation>Трение до перегрузки</translation>
    </message>
    <message>
      <source>Friction force</source>
      <translation>Сила трения</translation>
    </message>
    <message>
      <source>Friction max</source>
      <translation>Наиб. коэф. трения</translation>
    </message>
    <message>
      <source>Friction min</source>
      <translation>Наим. коэф. трения</translation>
    </message>
    <message>
      <source>Friction pairs</source>
      <translation>Число пар трения</translation>
    </message>
    <message>
      <source>Friction power</source>
      <translation>Мощность трения</translation>
    </message>
    <message>
      <source>Friction scatter</source>
      <translation>Разброс трения</translation>
    </message>
    <message>
      <source>Friction temperature</source>
      <translation>Температура трения</translation>
    </message>
    <message>
      <source>Friction torque</source>
      <translation>Момент трения</translation>
    </message>
    <message>
      <source>Friction torsion</source>
      <translation>Трение при кручении</translation>
    </message>
    <message>
      <source>Friction trace</source>
      <translation>Запись коэффициента трения</translation>
    </message>
    <message>
      <source>Friction work</source>
      <translation>Работа трения</translation>
    </message>
    <message>
      <source>Fuel per cycle</source>
      <translation>Цикловая подача</translation>
    </message>
    <message>
      <source>Full arc work</source>
      <translation>Работа при полной дуге</translation>
    </message>
    <message>
      <source>Full contact</source>
      <translation>Полное прилегание</translation>
    </message>
    <message>
      <source>Full contact interference</source>
      <translation>Натяг полного прилегания</translation>
    </message>
    <message>
      <source>Full sliding</source>
      <translation>Полное скольжение</translation>
    </message>
    <message>
      <source>Full slip power</source>
      <translation>Мощность полного скольжения</translation>
    </message>
    <message>
      <source>Gain</source>
      <translation>Выигрыш</translation>
    </message>
    <message>
      <source>Gain after</source>
      <translation>Усиление после</translation>
    </message>
    <message>
      <source>Gain before</source>
      <translation>Усиление до</translation>
    </message>
    <message>
      <source>Gap</source>
      <translation>Расхождение</translation>
    </message>
    <message>
      <source>Gap flow coefficient</source>
      <translation>Коэф. расхода щелей</translation>
    </message>
    <message>
      <source>Gap growth per 1000 km</source>
      <translation>Рост зазора на 1000 км</translation>
    </message>
    <message>
      <source>Gap life</source>
      <translation>Ресурс по зазору</translation>
    </message>
    <message>
      <source>Gas constant</source>
      <translation>Газовая постоянная</translation>
    </message>
    <message>
      <source>Gas emissivity</source>
      <translation>Степень черноты газа</translation>
    </message>
    <message>
      <source>Gas pressure</source>
      <translation>Давление газа</translation>
    </message>
    <message>
      <source>Gas side coefficient</source>
      <translation>Теплоотдача от газа</translation>
    </message>
    <message>
      <source>Gas state</source>
      <translation>Загазованность</translation>
    </message>
    <message>
      <source>Gas temperature</source>
      <translation>Температура газа</translation>
    </message>
    <message>
      <source>Gas volume</source>
      <translation>Объём газа</translation>
    </message>
    <message>
      <source>Gear ratio</source>
      <translation>Передаточное число</translation>
    </message>
    <message>
      <source>Gearbox efficiency</source>
      <translation>КПД коробки</translation>
    </message>
    <message>
      <source>Gearbox input power</source>
      <translation>Мощность на входе коробки</translation>
    </message>
    <message>
      <source>Generator teeth</source>
      <translation>Зубьев производящего колеса</translation>
    </message>
    <message>
      <source>Geometric std</source>
      <translation>Геометрическое СКО</translation>
    </message>
    <message>
      <source>Governing mode</source>
      <translation>Вид разрушения</translation>
    </message>
    <message>
      <source>Grain crack unstable</source>
      <translation>Трещина в зерне неустойчива</translation>
    </message>
    <message>
      <source>Grain crossing time</source>
      <translation>Время прохода зерна</translation>
    </message>
    <message>
      <source>Grain fracture stress</source>
      <translation>Напряжение скола зерна</translation>
    </message>
    <message>
      <source>Grain size</source>
      <translation>Размер зерна</translation>
    </message>
    <message>
      <source>Granule diameter</source>
      <translation>Диаметр гранул</translation>
    </message>
    <message>
      <source>Grid cells</source>
      <translation>Ячеек сетки</translation>
    </message>
    <message>
      <source>Griffith constant</source>
      <translation>Постоянная Гриффитса</translation>
    </message>
    <message>
      <source>Grinding ratio</source>
      <translation>Коэф. шлифования</translation>
    </message>
    <message>
      <source>Groove depth</source>
      <translation>Глубина жёлоба</translation>
    </message>
    <message>
      <source>Growth time</source>
      <translation>Время роста</translation>
    </message>
    <message>
      <source>Guarded false accept</source>
      <translation>Неправильно принято с приёмочными границами</translation>
    </message>
    <message>
      <source>Guarded false reject</source>
      <translation>Неправильно забраковано с приёмочными границами</translation>
    </message>
    <message>
      <source>Guide angle</source>
      <translation>Угол направляющей</translation>
    </message>
    <message>
      <source>Gullet depth</source>
      <translation>Глубина канавки</translation>
    </message>
    <message>
      <source>Gullet depth used</source>
      <translation>Принятая глубина канавки</translation>
    </message>
    <message>
      <source>H2O base emissivity</source>
      <translation>Базовая степень черноты H2O</translation>
    </message>
    <message>
      <source>H2O correction</source>
      <translation>Поправка для H2O</translation>
    </message>
    <message>
      <source>H2O emissivity</source>
      <translation>Степень черноты H2O</translation>
    </message>
    <message>
      <source>H2O pressure</source>
      <translation>Давление H2O</translation>
    </message>
    <message>
      <source>Half cycles</source>
      <translation>Полупериодов</translation>
    </message>
    <message>
      <source>Half width</source>
      <translation>Полуширина</translation>
    </message>
    <message>
      <source>Hardened force</source>
      <translation>Сила с упрочнением</translation>
    </message>
    <message>
      <source>Hardening exponent</source>
      <translation>Показатель упрочнения</translation>
    </message>
    <message>
      <source>Hardening modulus</source>
      <translation>Модуль упрочнения</translation>
    </message>
    <message>
      <source>Harmonic effort</source>
      <translation>Затраты в гармоническом режиме</translation>
    </message>
    <message>
      <source>Head friction</source>
      <translation>Трение под головкой</translation>
    </message>
    <message>
      <source>Heat</source>
      <translation>Теплота</translation>
    </message>
    <message>
      <source>Heat capacity ratio</source>
      <translation>Показатель адиабаты</translation>
    </message>
    <message>
      <source>Heat flux</source>
      <translation>Тепловой поток</translation>
    </message>
    <message>
      <source>Heat input</source>
      <translation>Тепловая мощность</translation>
    </message>
    <message>
      <source>Heat ratio</source>
      <translation>Теплота к электроэнергии</translation>
    </message>
    <message>
      <source>Heat to oil</source>
      <translation>Теплота в масло</translation>
    </message>
    <message>
      <source>Heat transfer coefficient</source>
      <translation>Коэф. теплоотдачи</translation>
    </message>
    <message>
      <source>Heated air flow</source>
      <translation>Расход нагретого воздуха</translation>
    </message>
    <message>
      <source>Heater power</source>
      <translation>Мощность калорифера</translation>
    </message>
    <message>
      <source>Heating value</source>
      <translation>Теплота сгорания</translation>
    </message>
    <message>
      <source>Heavy spot angle</source>
      <translation>Угол тяжёлого места</translation>
    </message>
    <message>
      <source>Height</source>
      <translation>Высота</translation>
    </message>
    <message>
      <source>Hertz semi major</source>
      <translation>Большая полуось по Герцу</translation>
    </message>
    <message>
      <source>Hertz semi minor</source>
      <translation>Малая полуось по Герцу</translation>
    </message>
    <message>
      <source>Hertz stress</source>
      <translation>Напряжение по Герцу</translation>
    </message>
    <message>
      <source>Highlight</source>
      <translation>Выделить</translation>
    </message>
    <message>
      <source>Hoist acceleration</source>
      <translation>Ускорение подъёма</translation>
    </message>
    <message>
      <source>Holding force</source>
      <translation>Сила сдвига</translation>
    </message>
    <message>
      <source>Holding force sigma</source>
      <translation>СКО силы сдвига</translation>
    </message>
    <message>
      <source>Holding torque</source>
      <translation>Момент проворота</translation>
    </message>
    <message>
      <source>Holding torque sigma</source>
      <translation>СКО момента проворота</translation>
    </message>
    <message>
      <source>Holds</source>
      <translation>Выдерживает</translation>
    </message>
    <message>
      <source>Hole roughness</source>
      <translation>Шероховатость отверстия</translation>
    </message>
    <message>
      <source>Hoop force</source>
      <translation>Кольцевое усилие</translation>
    </message>
    <message>
      <source>Housing radius</source>
      <translation>Радиус корпуса</translation>
    </message>
    <message>
      <source>Hu a</source>
      <translation>Инварианты Ху A</translation>
    </message>
    <message>
      <source>Hu b</source>
      <translation>Инварианты Ху B</translation>
    </message>
    <message>
      <source>Hub Poisson</source>
      <translation>Коэф. Пуассона ступицы</translation>
    </message>
    <message>
      <source>Hub amplitudes</source>
      <translation>Амплитуды ступицы</translation>
    </message>
    <message>
      <source>Hub expansion</source>
      <translation>Коэф. расширения ступицы</translation>
    </message>
    <message>
      <source>Hub harmonics</source>
      <translation>Гармоники ступицы</translation>
    </message>
    <message>
      <source>Hub heating</source>
      <translation>Нагрев ступицы</translation>
    </message>
    <message>
      <source>Hub hoop stress</source>
      <translation>Окружное напряжение ступицы</translation>
    </message>
    <message>
      <source>Hub low order share</source>
      <translation>Доля низших гармоник ступицы</translation>
    </message>
    <message>
      <source>Hub modulus</source>
      <translation>Модуль упругости ступицы</translation>
    </message>
    <message>
      <source>Hub outer diameter</source>
      <translation>Наружный диаметр ступицы</translation>
    </message>
    <message>
      <source>Hub outer growth</source>
      <translation>Прирост диаметра ступицы</translation>
    </message>
    <message>
      <source>Hub outer roundness</source>
      <translation>Некруглость ступицы снаружи</translation>
    </message>
    <message>
      <source>Hub phases</source>
      <translation>Фазы ступицы</translation>
    </message>
    <message>
      <source>Hub radius</source>
      <translation>Радиус ступицы</translation>
    </message>
    <message>
      <source>Hub rotation</source>
      <translation>Поворот ступицы</translation>
    </message>
    <message>
      <source>Hub roundness</source>
      <translation>Некруглость ступицы</translation>
    </message>
    <message>
      <source>Hub roundness min zone</source>
      <translation>Некруглость ступицы по мин. зоне</translation>
    </message>
    <message>
      <source>Hub trace</source>
      <translation>Круглограмма ступицы</translation>
    </message>
    <message>
      <source>Hub trace angles</source>
      <translation>Углы замеров ступицы</translation>
    </message>
    <message>
      <source>Hub trace residual</source>
      <translation>Невязка профиля ступицы</translation>
    </message>
    <message>
      <source>Hub traces</source>
      <translation>Круглограммы ступиц</translation>
    </message>
    <message>
      <source>Hub von Mises</source>
      <translation>Ступица, по Мизесу</translation>
    </message>
    <message>
      <source>Hub yield</source>
      <translation>Предел текучести ступицы</translation>
    </message>
    <message>
      <source>Hub yield safety</source>
      <translation>Запас ступицы по текучести</translation>
    </message>
    <message>
      <source>Hubs</source>
      <translation>Ступицы</translation>
    </message>
    <message>
      <source>Hydraulic diameter</source>
      <translation>Гидравлический диаметр</translation>
    </message>
    <message>
      <source>Hydrogen volume</source>
      <translation>Объём водорода</translation>
    </message>
    <message>
      <source>Ideal largest area</source>
      <translation>Идеальная наиб. площадь</translation>
    </message>
    <message>
      <source>Ideal smallest area</source>
      <translation>Идеальная наим. площадь</translation>
    </message>
    <message>
      <source>Ideal volume ratio</source>
      <translation>Идеальное отношение объёмов</translation>
    </message>
    <message>
      <source>Idle stroke</source>
      <translation>Холостой ход</translation>
    </message>
    <message>
      <source>Ignore mirror</source>
      <translation>Не различать зеркальные</translation>
    </message>
    <message>
      <source>Implied air coefficient</source>
      <translation>Расчётный коэф. аэрации</translation>
    </message>
    <message>
      <source>Implied rolling diameter</source>
      <translation>Расчётный диаметр качения</translation>
    </message>
    <message>
      <source>In range</source>
      <translation>В области применимости</translation>
    </message>
    <message>
      <source>Incline</source>
      <translation>Наклон</translation>
    </message>
    <message>
      <source>Increment differences</source>
      <translation>Расхождения прироста</translation>
    </message>
    <message>
      <source>Indicated efficiency</source>
      <translation>Индикаторный КПД</translation>
    </message>
    <message>
      <source>Indicated power</source>
      <translation>Индикаторная мощность</translation>
    </message>
    <message>
      <source>Indicated work</source>
      <translation>Индикаторная работа</translation>
    </message>
    <message>
      <source>Indicating span</source>
      <translation>Диапазон показаний</translation>
    </message>
    <message>
      <source>Indicator division</source>
      <translation>Цена деления индикатора</translation>
    </message>
    <message>
      <source>Indicator radius</source>
      <translation>Радиус индикатора</translation>
    </message>
    <message>
      <source>Inductance</source>
      <translation>Индуктивность</translation>
    </message>
    <message>
      <source>Inertia force</source>
      <translation>Сила инерции</translation>
    </message>
    <message>
      <source>Inertia torque</source>
      <translation>Инерционный момент</translation>
    </message>
    <message>
      <source>Initial amplitude</source>
      <translation>Начальная амплитуда</translation>
    </message>
    <message>
      <source>Initial displacement</source>
      <translation>Начальное смещение</translation>
    </message>
    <message>
      <source>Initial state</source>
      <translation>Начальное состояние</translation>
    </message>
    <message>
      <source>Initial stiffness</source>
      <translation>Начальная жёсткость</translation>
    </message>
    <message>
      <source>Initial velocity</source>
      <translation>Начальная скорость</translation>
    </message>
    <message>
      <source>Initial voltage</source>
      <translation>Начальное напряжение</translation>
    </message>
    <message>
      <source>Inlet concentration</source>
      <translation>Концентрация на входе</translation>
    </message>
    <message>
      <source>Inlet temperature</source>
      <translation>Температура на входе</translation>
    </message>
    <message>
      <source>Inlet velocity</source>
      <translation>Скорость на входе</translation>
    </message>
    <message>
      <source>Inner conformity</source>
      <translation>Развал внутреннего жёлоба</translation>
    </message>
    <message>
      <source>Inner hoop stress</source>
      <translation>Окружное напряжение внутри</translation>
    </message>
    <message>
      <source>Inner pack growth</source>
      <translation>Рост пакета внутри</translation>
    </message>
    <message>
      <source>Inner radius</source>
      <translation>Внутренний радиус</translation>
    </message>
    <message>
      <source>Inner shoulder diameter</source>
      <translation>Диаметр внутреннего бортика</translation>
    </message>
    <message>
      <source>Inner thickness ratio</source>
      <translation>Утолщение внутри</translation>
    </message>
    <message>
      <source>Input speed</source>
      <translation>Частота вращения на входе</translation>
    </message>
    <message>
      <source>Instant torque</source>
      <translation>Мгновенный момент</translation>
    </message>
    <message>
      <source>Instrument error</source>
      <translation>Погрешность прибора</translation>
    </message>
    <message>
      <source>Instrument error budget</source>
      <translation>Остаток на средство измерений</translation>
    </message>
    <message>
      <source>Instrument range</source>
      <translation>Диапазон измерений</translation>
    </message>
    <message>
      <source>Instrument suitable</source>
      <translation>Прибор пригоден</translation>
    </message>
    <message>
      <source>Instruments</source>
      <translation>Средства измерений</translation>
    </message>
    <message>
      <source>Intake pressure</source>
      <translation>Давление на впуске</translation>
    </message>
    <message>
      <source>Intake temperature</source>
      <translation>Температура на впуске</translation>
    </message>
    <message>
      <source>Interference</source>
      <translation>Натяг</translation>
    </message>
    <message>
      <source>Interference basis</source>
      <translation>Отсчёт натяга</translation>
    </message>
    <message>
      <source>Interlobe gap area</source>
      <translation>Площадь профильного зазора</translation>
    </message>
    <message>
      <source>Internal friction</source>
      <translation>Внутреннее трение</translation>
    </message>
    <message>
      <source>Internal quality</source>
      <translation>Внутреннее качество</translation>
    </message>
    <message>
      <source>Internal weight</source>
      <translation>Вес внутреннего качества</translation>
    </message>
    <message>
      <source>Irregularity</source>
      <translation>Неравномерность</translation>
    </message>
    <message>
      <source>Irregularity midrange</source>
      <translation>Неравномерность по полусумме</translation>
    </message>
    <message>
      <source>Isochoric share</source>
      <translation>Доля изохорного подвода</translation>
    </message>
    <message>
      <source>Isolates</source>
      <translation>Изолирует</translation>
    </message>
    <message>
      <source>Isolator count</source>
      <translation>Число виброизоляторов</translation>
    </message>
    <message>
      <source>Isothermal efficiency</source>
      <translation>Изотермический КПД</translation>
    </message>
    <message>
      <source>Jack forces</source>
      <translation>Реакции опор</translation>
    </message>
    <message>
      <source>Jack pressures</source>
      <translation>Давления в опорах</translation>
    </message>
    <message>
      <source>Joint count</source>
      <translation>Число соединений</translation>
    </message>
    <message>
      <source>Joint efficiency</source>
      <translation>КПД шарнира</translation>
    </message>
    <message>
      <source>Joint stiffness</source>
      <translation>Жёсткость стыка</translation>
    </message>
    <message>
      <source>Journal diameter</source>
      <translation>Диаметр цапфы</translation>
    </message>
    <message>
      <source>Journal speed</source>
      <translation>Частота вращения цапфы</translation>
    </message>
    <message>
      <source>Kalker C11</source>
      <translation>Коэф. Калкера c11</translation>
    </message>
    <message>
      <source>Kalker C22</source>
      <translation>Коэф. Калкера c22</translation>
    </message>
    <message>
      <source>Kalker C23</source>
      <translation>Коэф. Калкера c23</translation>
    </message>
    <message>
      <source>Keyway depth</source>
      <translation>Глубина паза</translation>
    </message>
    <message>
      <source>Keyway width</source>
      <translation>Ширина паза</translation>
    </message>
    <message>
      <source>Kienzle exponent</source>
      <translation>Показатель Кинцле</translation>
    </message>
    <message>
      <source>Kit closing</source>
      <translation>Замыкающие звенья комплектов</translation>
    </message>
    <message>
      <source>Kit count</source>
      <translation>Число вариантов комплекта</translation>
    </message>
    <message>
      <source>Kits</source>
      <translation>Комплекты</translation>
    </message>
    <message>
      <source>Known parameter</source>
      <translation>Известный параметр</translation>
    </message>
    <message>
      <source>Known value</source>
      <translation>Его значение</translation>
    </message>
    <message>
      <source>Kurtosis error</source>
      <translation>Ошибка эксцесса</translation>
    </message>
    <message>
      <source>Lamé pressure</source>
      <translation>Давление по Ламе</translation>
    </message>
    <message>
      <source>Land inner diameter</source>
      <translation>Внутренний диаметр пояска</translation>
    </message>
    <message>
      <source>Land outer diameter</source>
      <translation>Наружный диаметр пояска</translation>
    </message>
    <message>
      <source>Land pressure max</source>
      <translation>Наиб. давление на пояске</translation>
    </message>
    <message>
      <source>Land pressure mean</source>
      <translation>Среднее давление на пояске</translation>
    </message>
    <message>
      <source>Land pressure min</source>
      <translation>Наим. давление на пояске</translation>
    </message>
    <message>
      <source>Largest chamber area</source>
      <translation>Наиб. площадь камеры</translation>
    </message>
    <message>
      <source>Lateral creepage</source>
      <translation>Поперечный крип</translation>
    </message>
    <message>
      <source>Lateral force</source>
      <translation>Поперечная сила</translation>
    </message>
    <message>
      <source>Lateral ratio</source>
      <translation>Коэф. бокового давления</translation>
    </message>
    <message>
      <source>Law</source>
      <translation>Закон</translation>
    </message>
    <message>
      <source>Layer thickness</source>
      <translation>Толщина слоя</translation>
    </message>
    <message>
      <source>Layers in series</source>
      <translation>Слоёв подряд</translation>
    </message>
    <message>
      <source>Lead</source>
      <translation>Отрыв от второго</translation>
    </message>
    <message>
      <source>Least detectable tilt</source>
      <translation>Порог обнаружения наклона</translation>
    </message>
    <message>
      <source>Least play</source>
      <translation>Наименьший люфт</translation>
    </message>
    <message>
      <source>Leftover hubs</source>
      <translation>Оставшиеся ступицы</translation>
    </message>
    <message>
      <source>Leftover shafts</source>
      <translation>Оставшиеся валы</translation>
    </message>
    <message>
      <source>Leg length</source>
      <translation>Длина прямого конца</translation>
    </message>
    <message>
      <source>Leg springback</source>
      <translation>Пружинение конца</translation>
    </message>
    <message>
      <source>Length</source>
      <translation>Длина</translation>
    </message>
    <message>
      <source>Level</source>
      <translation>Уровень</translation>
    </message>
    <message>
      <source>Lever angle</source>
      <translation>Угол рычага</translation>
    </message>
    <message>
      <source>Lever arm</source>
      <translation>Плечо</translation>
    </message>
    <message>
      <source>Lever length</source>
      <translation>Длина рычага</translation>
    </message>
    <message>
      <source>Life</source>
      <translation>Ресурс</translation>
    </message>
    <message>
      <source>Life gain</source>
      <translation>Рост стойкости</translation>
    </message>
    <message>
      <source>Life high</source>
      <translation>Наиб. стойкость</translation>
    </message>
    <message>
      <source>Life low</source>
      <translation>Наим. стойкость</translation>
    </message>
    <message>
      <source>Limit force</source>
      <translation>Предельная сила</translation>
    </message>
    <message>
      <source>Limit pressure</source>
      <translation>Предельное давление</translation>
    </message>
    <message>
      <source>Limit ratio</source>
      <translation>Предельный коэффициент</translation>
    </message>
    <message>
      <source>Limit strain</source>
      <translation>Предельная деформация</translation>
    </message>
    <message>
      <source>Limit vertical pressure</source>
      <translation>Предельное вертикальное давление</translation>
    </message>
    <message>
      <source>Limit wall pressure</source>
      <translation>Предельное давление на стенку</translation>
    </message>
    <message>
      <source>Line contact stress</source>
      <translation>Напряжение при линейном контакте</translation>
    </message>
    <message>
      <source>Linear damping</source>
      <translation>Линейное демпфирование</translation>
    </message>
    <message>
      <source>Linearisation</source>
      <translation>Линеаризация</translation>
    </message>
    <message>
      <source>Links</source>
      <translation>Звенья</translation>
    </message>
    <message>
      <source>Load mass</source>
      <translation>Масса груза</translation>
    </message>
    <message>
      <source>Load radius</source>
      <translation>Вылет груза</translation>
    </message>
    <message>
      <source>Load rate factor</source>
      <translation>Коэф. темпа нагружения</translation>
    </message>
    <message>
      <source>Load share</source>
      <translation>Доля нагрузки</translation>
    </message>
    <message>
      <source>Loaded angle inner</source>
      <translation>Угол под нагрузкой, внутр.</translation>
    </message>
    <message>
      <source>Loaded angle outer</source>
      <translation>Угол под нагрузкой, наруж.</translation>
    </message>
    <message>
      <source>Loaded bend angle</source>
      <translation>Угол под нагрузкой</translation>
    </message>
    <message>
      <source>Loaded body</source>
      <translation>Нагружаемое тело</translation>
    </message>
    <message>
      <source>Loaded pins</source>
      <translation>Нагруженных цевок</translation>
    </message>
    <message>
      <source>Loading rate</source>
      <translation>Скорость нагружения</translation>
    </message>
    <message>
      <source>Loading time</source>
      <translation>Время нагружения</translation>
    </message>
    <message>
      <source>Log decrement</source>
      <translation>Логарифмический декремент</translation>
    </message>
    <message>
      <source>Log10 assignments</source>
      <translation>lg числа вариантов подбора</translation>
    </message>
    <message>
      <source>Longitudinal creepage</source>
      <translation>Продольный крип</translation>
    </message>
    <message>
      <source>Longitudinal force</source>
      <translation>Продольная сила</translation>
    </message>
    <message>
      <source>Loose fraction</source>
      <translation>Доля с зазором</translation>
    </message>
    <message>
      <source>Lower limit</source>
      <translation>Нижний предел</translation>
    </message>
    <message>
      <source>Machine stiffness</source>
      <translation>Жёсткость станка</translation>
    </message>
    <message>
      <source>Main source</source>
      <translation>Главный источник</translation>
    </message>
    <message>
      <source>Main test time</source>
      <translation>Время основного испытания</translation>
    </message>
    <message>
      <source>Major</source>
      <translation>Большая полуось</translation>
    </message>
    <message>
      <source>Male lobes</source>
      <translation>Зубьев ведущего ротора</translation>
    </message>
    <message>
      <source>Mass</source>
      <translation>Масса</translation>
    </message>
    <message>
      <source>Mass centre position</source>
      <translation>Положение центра масс</translation>
    </message>
    <message>
      <source>Mass flow</source>
      <translation>Массовый расход</translation>
    </message>
    <message>
      <source>Mass specific surface</source>
      <translation>Удельная поверхность по массе</translation>
    </message>
    <message>
      <source>Mate lower limit</source>
      <translation>Нижний предел сопряжённой детали</translation>
    </message>
    <message>
      <source>Mate upper limit</source>
      <translation>Верхний предел сопряжённой детали</translation>
    </message>
    <message>
      <source>Material factor</source>
      <translation>Коэф. материала</translation>
    </message>
    <message>
      <source>Max acceleration</source>
      <translation>Наиб. ускорение</translation>
    </message>
    <message>
      <source>Max ball load</source>
      <translation>Наиб. нагрузка на шарик</translation>
    </message>
    <message>
      <source>Max compression ratio</source>
      <translation>Наиб. степень сжатия</translation>
    </message>
    <message>
      <source>Max cusp spacing</source>
      <translation>Наиб. шаг гребешков</translation>
    </message>
    <message>
      <source>Max cutting speed</source>
      <translation>Наиб. скорость резания</translation>
    </message>
    <message>
      <source>Max finger force</source>
      <translation>Наиб. сила на пальце</translation>
    </message>
    <message>
      <source>Max gap</source>
      <translation>Наибольший зазор</translation>
    </message>
    <message>
      <source>Max input torque</source>
      <translation>Наиб. момент на входе</translation>
    </message>
    <message>
      <source>Max interference</source>
      <translation>Наибольший натяг</translation>
    </message>
    <message>
      <source>Max order</source>
      <translation>Высшая гармоника</translation>
    </message>
    <message>
      <source>Max peak pressure</source>
      <translation>Предел давления</translation>
    </message>
    <message>
      <source>Max pin force</source>
      <translation>Наиб. сила на цевке</translation>
    </message>
    <message>
      <source>Max pumping speed</source>
      <translation>Наиб. быстрота откачки</translation>
    </message>
    <message>
      <source>Max ratio</source>
      <translation>Наиб. отношение</translation>
    </message>
    <message>
      <source>Max rise per tooth</source>
      <translation>Наиб. подъём на зуб</translation>
    </message>
    <message>
      <source>Max roundness</source>
      <translation>Допуск круглости</translation>
    </message>
    <message>
      <source>Max speed</source>
      <translation>Наиб. скорость</translation>
    </message>
    <message>
      <source>Max spindle speed</source>
      <translation>Наиб. частота шпинделя</translation>
    </message>
    <message>
      <source>Mean</source>
      <translation>Среднее</translation>
    </message>
    <message>
      <source>Mean ball diameter</source>
      <translation>Средний диаметр шарика</translation>
    </message>
    <message>
      <source>Mean changeover time</source>
      <translation>Среднее время переналадки</translation>
    </message>
    <message>
      <source>Mean closing</source>
      <translation>Среднее замыкающее звено</translation>
    </message>
    <message>
      <source>Mean diameter</source>
      <translation>Средний диаметр</translation>
    </message>
    <message>
      <source>Mean flow rule</source>
      <translation>Способ усреднения</translation>
    </message>
    <message>
      <source>Mean half interval</source>
      <translation>Полуинтервал среднего</translation>
    </message>
    <message>
      <source>Mean holding force</source>
      <translation>Средняя сила сдвига</translation>
    </message>
    <message>
      <source>Mean holding torque</source>
      <translation>Средний момент проворота</translation>
    </message>
    <message>
      <source>Mean indicated pressure</source>
      <translation>Среднее индикаторное давление</translation>
    </message>
    <message>
      <source>Mean molecular speed</source>
      <translation>Средняя скорость молекул</translation>
    </message>
    <message>
      <source>Mean peak pressure</source>
      <translation>Среднее наиб. давление</translation>
    </message>
    <message>
      <source>Mean peak stress</source>
      <translation>Среднее наиб. напряжение</translation>
    </message>
    <message>
      <source>Mean piston speed</source>
      <translation>Средняя скорость поршня</translation>
    </message>
    <message>
      <source>Mean pressure</source>
      <translation>Среднее давление</translation>
    </message>
    <message>
      <source>Mean processing time</source>
      <translation>Среднее время сборки</translation>
    </message>
    <message>
      <source>Mean raceway roundness</source>
      <translation>Средняя некруглость дорожки</translation>
    </message>
    <message>
      <source>Mean radius</source>
      <translation>Средний радиус</translation>
    </message>
    <message>
      <source>Mean temperature</source>
      <translation>Средняя температура</translation>
    </message>
    <message>
      <source>Mean wall flux</source>
      <translation>Средний поток в стенку</translation>
    </message>
    <message>
      <source>Measured</source>
      <translation>Замеры</translation>
    </message>
    <message>
      <source>Measured energy</source>
      <translation>Измеренная энергия</translation>
    </message>
    <message>
      <source>Measured misfit</source>
      <translation>Расхождение с опытом</translation>
    </message>
    <message>
      <source>Measured patch length</source>
      <translation>Измеренная длина пятна</translation>
    </message>
    <message>
      <source>Measured temperature</source>
      <translation>Измеренная температура</translation>
    </message>
    <message>
      <source>Measured torques</source>
      <translation>Измеренные моменты</translation>
    </message>
    <message>
      <source>Measured twists</source>
      <translation>Измеренные углы</translation>
    </message>
    <message>
      <source>Mechanical efficiency</source>
      <translation>Механический КПД</translation>
    </message>
    <message>
      <source>Mechanism</source>
      <translation>Механизм</translation>
    </message>
    <message>
      <source>Meets tolerance</source>
      <translation>В допуске</translation>
    </message>
    <message>
      <source>Memory elements</source>
      <translation>Элементов памяти</translation>
    </message>
    <message>
      <source>Mesh</source>
      <translation>Зацепление</translation>
    </message>
    <message>
      <source>Method error</source>
      <translation>Методическая погрешность</translation>
    </message>
    <message>
      <source>Microslip power</source>
      <translation>Мощность микроскольжения</translation>
    </message>
    <message>
      <source>Microslip torque</source>
      <translation>Момент микроскольжения</translation>
    </message>
    <message>
      <source>Microslip work</source>
      <translation>Работа микроскольжения</translation>
    </message>
    <message>
      <source>Min cutting speed</source>
      <translation>Наим. скорость резания</translation>
    </message>
    <message>
      <source>Min fill factor</source>
      <translation>Наим. коэф. заполнения</translation>
    </message>
    <message>
      <source>Min holding torque</source>
      <translation>Наим. момент проворота</translation>
    </message>
    <message>
      <source>Min interference</source>
      <translation>Наименьший натяг</translation>
    </message>
    <message>
      <source>Min pressure</source>
      <translation>Наименьшее давление</translation>
    </message>
    <message>
      <source>Min profile radius</source>
      <translation>Наим. радиус профиля</translation>
    </message>
    <message>
      <source>Min ratio</source>
      <translation>Наим. отношение</translation>
    </message>
    <message>
      <source>Min shaft diameter</source>
      <translation>Наим. диаметр вала</translation>
    </message>
    <message>
      <source>Min spindle speed</source>
      <translation>Наим. частота шпинделя</translation>
    </message>
    <message>
      <source>Min spline length</source>
      <translation>Наим. длина шлицев</translation>
    </message>
    <message>
      <source>Min top roll radius</source>
      <translation>Наим. радиус верхнего валка</translation>
    </message>
    <message>
      <source>Minimum spring preload</source>
      <translation>Наим. поджатие пружины</translation>
    </message>
    <message>
      <source>Minor</source>
      <translation>Малая полуось</translation>
    </message>
    <message>
      <source>Minor semi axis</source>
      <translation>Малая полуось</translation>
    </message>
    <message>
      <source>Mixture mass flow</source>
      <translation>Расход смеси</translation>
    </message>
    <message>
      <source>Modal diameter</source>
      <translation>Модальный диаметр</translation>
    </message>
    <message>
      <source>Mode</source>
      <translation>Режим</translation>
    </message>
    <message>
      <source>Model</source>
      <translation>Модель</translation>
    </message>
    <message>
      <source>Module</source>
      <translation>Модуль</translation>
    </message>
    <message>
      <source>Molar mass</source>
      <translation>Молярная масса</translation>
    </message>
    <message>
      <source>Molecules</source>
      <translation>Число молекул</translation>
    </message>
    <message>
      <source>Moments a</source>
      <translation>Моменты A</translation>
    </message>
    <message>
      <source>Moments b</source>
      <translation>Моменты B</translation>
    </message>
    <message>
      <source>Moments normal</source>
      <translation>Нормально по моментам</translation>
    </message>
    <message>
      <source>Most loaded pin</source>
      <translation>Самая нагруженная цевка</translation>
    </message>
    <message>
      <source>Motor power</source>
      <translation>Мощность двигателя</translation>
    </message>
    <message>
      <source>Motor rating</source>
      <translation>Номинал двигателя</translation>
    </message>
    <message>
      <source>Motor speed</source>
      <translation>Частота вращения двигателя</translation>
    </message>
    <message>
      <source>Motor torque fast</source>
      <translation>Момент двигателя, быстрый ход</translation>
    </message>
    <message>
      <source>Motor torque slow</source>
      <translation>Момент двигателя, медленный ход</translation>
    </message>
    <message>
      <source>NO mass fraction</source>
      <translation>Массовая доля NO</translation>
    </message>
    <message>
      <source>NO ppm</source>
      <translation>NO, ppm</translation>
    </message>
    <message>
      <source>NO ratio to circle</source>
      <translation>NO относительно круга</translation>
    </message>
    <message>
      <source>NOx as NO2</source>
      <translation>NOx в пересчёте на NO2</translation>
    </message>
    <message>
      <source>Natural frequency</source>
      <translation>Собственная частота</translation>
    </message>
    <message>
      <source>Nearest</source>
      <translation>Ближайшая</translation>
    </message>
    <message>
      <source>Nearest edge</source>
      <translation>Ближайшее ребро</translation>
    </message>
    <message>
      <source>Needs spark out</source>
      <translation>Нужно выхаживание</translation>
    </message>
    <message>
      <source>Negative dry friction</source>
      <translation>Отрицательное сухое трение</translation>
    </message>
    <message>
      <source>Net friction force</source>
      <translation>Результирующая сила трения</translation>
    </message>
    <message>
      <source>Neutral amplitude</source>
      <translation>Нейтральная амплитуда</translation>
    </message>
    <message>
      <source>Neutral radius</source>
      <translation>Радиус нейтрального слоя</translation>
    </message>
    <message>
      <source>No return states</source>
      <translation>Невозвратные состояния</translation>
    </message>
    <message>
      <source>Noise</source>
      <translation>Шум</translation>
    </message>
    <message>
      <source>Nominal size</source>
      <translation>Номинальный размер</translation>
    </message>
    <message>
      <source>Nominal torque</source>
      <translation>Номинальный момент</translation>
    </message>
    <message>
      <source>Nominally elastic</source>
      <translation>Номинально упруго</translation>
    </message>
    <message>
      <source>Nonlinearity</source>
      <translation>Нелинейность</translation>
    </message>
    <message>
      <source>Normal force</source>
      <translation>Нормальная сила</translation>
    </message>
    <message>
      <source>Normal load</source>
      <translation>Нормальная нагрузка</translation>
    </message>
    <message>
      <source>Normal pressure angle</source>
      <translation>Нормальный угол профиля</translation>
    </message>
    <message>
      <source>Observed crack length</source>
      <translation>Наблюдаемая длина трещины</translation>
    </message>
    <message>
      <source>Observed yield pressure</source>
      <translation>Опытное давление текучести</translation>
    </message>
    <message>
      <source>Offset</source>
      <translation>Смещение</translation>
    </message>
    <message>
      <source>Oil density</source>
      <translation>Плотность масла</translation>
    </message>
    <message>
      <source>Oil feed</source>
      <translation>Подача масла</translation>
    </message>
    <message>
      <source>Oil mass flow</source>
      <translation>Расход масла</translation>
    </message>
    <message>
      <source>Oil nozzle area</source>
      <translation>Площадь форсунки</translation>
    </message>
    <message>
      <source>Oil pressure</source>
      <translation>Давление масла</translation>
    </message>
    <message>
      <source>Oil pumping power</source>
      <translation>Мощность маслонасоса</translation>
    </message>
    <message>
      <source>Oil ratio</source>
      <translation>Относительный расход масла</translation>
    </message>
    <message>
      <source>Oil ratio used</source>
      <translation>Принятый относит. расход масла</translation>
    </message>
    <message>
      <source>Oil seals gaps</source>
      <translation>Масло уплотняет щели</translation>
    </message>
    <message>
      <source>Oil specific heat</source>
      <translation>Теплоёмкость масла</translation>
    </message>
    <message>
      <source>Oil temperature</source>
      <translation>Температура масла</translation>
    </message>
    <message>
      <source>Operating time</source>
      <translation>Наработка</translation>
    </message>
    <message>
      <source>Operation mean</source>
      <translation>Операционные размеры</translation>
    </message>
    <message>
      <source>Operations</source>
      <translation>Операции</translation>
    </message>
    <message>
      <source>Operator error</source>
      <translation>Погрешность оператора</translation>
    </message>
    <message>
      <source>Oscillating input count</source>
      <translation>Входов с автоколебаниями</translation>
    </message>
    <message>
      <source>Oscillating inputs</source>
      <translation>Входы с автоколебаниями</translation>
    </message>
    <message>
      <source>Oscillations in patch</source>
      <translation>Колебаний в пятне</translation>
    </message>
    <message>
      <source>Other drive inertia force</source>
      <translation>Сила инерции второго привода</translation>
    </message>
    <message>
      <source>Other random errors</source>
      <translation>Прочие случайные погрешности</translation>
    </message>
    <message>
      <source>Out of tolerance</source>
      <translation>Вне допуска</translation>
    </message>
    <message>
      <source>Outdoor temperature</source>
      <translation>Наружная температура</translation>
    </message>
    <message>
      <source>Outer conformity</source>
      <translation>Развал наружного жёлоба</translation>
    </message>
    <message>
      <source>Outer diameter</source>
      <translation>Наружный диаметр</translation>
    </message>
    <message>
      <source>Outer hoop stress</source>
      <translation>Окружное напряжение снаружи</translation>
    </message>
    <message>
      <source>Outer radius</source>
      <translation>Наружный радиус</translation>
    </message>
    <message>
      <source>Outer shoulder diameter</source>
      <translation>Диаметр наружного бортика</translation>
    </message>
    <message>
      <source>Outer strain</source>
      <translation>Деформация снаружи</translation>
    </message>
    <message>
      <source>Outer thickness ratio</source>
      <translation>Утонение снаружи</translation>
    </message>
    <message>
      <source>Outlet concentration</source>
      <translation>Концентрация на выходе</translation>
    </message>
    <message>
      <source>Outlier suspected</source>
      <translation>Возможен промах</translation>
    </message>
    <message>
      <source>Outline area</source>
      <translation>Площадь контура</translation>
    </message>
    <message>
      <source>Outline perimeter</source>
      <translation>Периметр контура</translation>
    </message>
    <message>
      <source>Output speed</source>
      <translation>Частота вращения на выходе</translation>
    </message>
    <message>
      <source>Output torque</source>
      <translation>Момент на выходе</translation>
    </message>
    <message>
      <source>Oval yield pressure</source>
      <translation>Давление текучести с овальностью</translation>
    </message>
    <message>
      <source>Ovality amplitude</source>
      <translation>Амплитуда овальности</translation>
    </message>
    <message>
      <source>Overbend radius</source>
      <translation>Радиус перегиба</translation>
    </message>
    <message>
      <source>Overbend stroke</source>
      <translation>Ход с перегибом</translation>
    </message>
    <message>
      <source>Overhang first yield</source>
      <translation>Свес до текучести</translation>
    </message>
    <message>
      <source>Overhang full hinge</source>
      <translation>Свес до шарнира</translation>
    </message>
    <message>
      <source>Overhang length</source>
      <translation>Длина свеса</translation>
    </message>
    <message>
      <source>Overload factor</source>
      <translation>Коэф. перегрузки</translation>
    </message>
    <message>
      <source>Overrun</source>
      <translation>Выход за границу</translation>
    </message>
    <message>
      <source>Pack height</source>
      <translation>Высота пакета</translation>
    </message>
    <message>
      <source>Parameter weights</source>
      <translation>Веса параметров</translation>
    </message>
    <message>
      <source>Parameters</source>
      <translation>Параметры</translation>
    </message>
    <message>
      <source>Parametric depth</source>
      <translation>Глубина модуляции</translation>
    </message>
    <message>
      <source>Part diameter</source>
      <translation>Диаметр детали</translation>
    </message>
    <message>
      <source>Part length</source>
      <translation>Длина детали</translation>
    </message>
    <message>
      <source>Part share</source>
      <translation>Доля детали</translation>
    </message>
    <message>
      <source>Part speed</source>
      <translation>Скорость детали</translation>
    </message>
    <message>
      <source>Part stiffness</source>
      <translation>Жёсткость детали</translation>
    </message>
    <message>
      <source>Partial contact fraction</source>
      <translation>Доля с неполным прилеганием</translation>
    </message>
    <message>
      <source>Particle unit weight</source>
      <translation>Удельный вес частиц</translation>
    </message>
    <message>
      <source>Parts</source>
      <translation>Детали</translation>
    </message>
    <message>
      <source>Parts per link</source>
      <translation>Деталей на звено</translation>
    </message>
    <message>
      <source>Patch length</source>
      <translation>Длина пятна</translation>
    </message>
    <message>
      <source>Path displacements</source>
      <translation>Перемещения кривой</translation>
    </message>
    <message>
      <source>Path offset</source>
      <translation>Смещение от полюса</translation>
    </message>
    <message>
      <source>Path pressures</source>
      <translation>Давления кривой</translation>
    </message>
    <message>
      <source>Peak amplitudes</source>
      <translation>Амплитуды пиков</translation>
    </message>
    <message>
      <source>Peak control</source>
      <translation>Наиб. управление</translation>
    </message>
    <message>
      <source>Peak current</source>
      <translation>Пиковый ток</translation>
    </message>
    <message>
      <source>Peak force</source>
      <translation>Пиковая сила</translation>
    </message>
    <message>
      <source>Peak force estimate</source>
      <translation>Оценка пиковой силы</translation>
    </message>
    <message>
      <source>Peak ok</source>
      <translation>Проходит по пиковой силе</translation>
    </message>
    <message>
      <source>Peak pressure</source>
      <translation>Наибольшее давление</translation>
    </message>
    <message>
      <source>Peak pressure inner</source>
      <translation>Наиб. давление, внутр.</translation>
    </message>
    <message>
      <source>Peak pressure outer</source>
      <translation>Наиб. давление, наруж.</translation>
    </message>
    <message>
      <source>Peak pressure sigma</source>
      <translation>СКО наиб. давления</translation>
    </message>
    <message>
      <source>Peak radial stress</source>
      <translation>Наиб. радиальное напряжение</translation>
    </message>
    <message>
      <source>Peak stress sigma</source>
      <translation>СКО наиб. напряжения</translation>
    </message>
    <message>
      <source>Peak temperature</source>
      <translation>Наиб. температура</translation>
    </message>
    <message>
      <source>Peak times</source>
      <translation>Моменты пиков</translation>
    </message>
    <message>
      <source>Peak torque</source>
      <translation>Пиковый момент</translation>
    </message>
    <message>
      <source>Peak twist</source>
      <translation>Наибольший угол</translation>
    </message>
    <message>
      <source>Peak wall flux</source>
      <translation>Наиб. поток в стенку</translation>
    </message>
    <message>
      <source>Percentiles</source>
      <translation>Процентили</translation>
    </message>
    <message>
      <source>Periods</source>
      <translation>Число периодов</translation>
    </message>
    <message>
      <source>Permissible error</source>
      <translation>Допускаемая погрешность</translation>
    </message>
    <message>
      <source>Permissible error used</source>
      <translation>Принятая допускаемая погрешность</translation>
    </message>
    <message>
      <source>Permissible per plane</source>
      <translation>Допустимый на плоскость</translation>
    </message>
    <message>
      <source>Permissible share</source>
      <translation>Её доля в допуске</translation>
    </message>
    <message>
      <source>Permissible unbalance</source>
      <translation>Допустимый дисбаланс</translation>
    </message>
    <message>
      <source>Permitted error</source>
      <translation>Допускаемая погрешность</translation>
    </message>
    <message>
      <source>Permitted error used</source>
      <translation>Принятая допускаемая погрешность</translation>
    </message>
    <message>
      <source>Phase convention</source>
      <translation>Отсчёт фазы</translation>
    </message>
    <message>
      <source>Picked requirements</source>
      <translation>Требования с модели</translation>
    </message>
    <message>
      <source>Picking list</source>
      <translation>Комплектовочная ведомость</translation>
    </message>
    <message>
      <source>Pin Poisson</source>
      <translation>Коэф. Пуассона цевок</translation>
    </message>
    <message>
      <source>Pin circle diameter</source>
      <translation>Диаметр окружности цевок</translation>
    </message>
    <message>
      <source>Pin count</source>
      <translation>Число цевок</translation>
    </message>
    <message>
      <source>Pin diameter</source>
      <translation>Диаметр цевки</translation>
    </message>
    <message>
      <source>Pin forces</source>
      <translation>Силы на цевках</translation>
    </message>
    <message>
      <source>Pin modulus</source>
      <translation>Модуль упругости цевок</translation>
    </message>
    <message>
      <source>Pin radius</source>
      <translation>Радиус пальца</translation>
    </message>
    <message>
      <source>Piston diameter</source>
      <translation>Диаметр поршня</translation>
    </message>
    <message>
      <source>Piston force</source>
      <translation>Сила на поршне</translation>
    </message>
    <message>
      <source>Pitch</source>
      <translation>Шаг</translation>
    </message>
    <message>
      <source>Pitch diameter</source>
      <translation>Средний диаметр</translation>
    </message>
    <message>
      <source>Pitch used</source>
      <translation>Принятый шаг</translation>
    </message>
    <message>
      <source>Pivot x</source>
      <translation>Ось рычага, x</translation>
    </message>
    <message>
      <source>Pixel size</source>
      <translation>Размер пикселя</translation>
    </message>
    <message>
      <source>Plain clutch coefficient</source>
      <translation>Коэф. точности простой муфты</translation>
    </message>
    <message>
      <source>Plan holds drawing</source>
      <translation>Процесс обеспечивает чертёж</translation>
    </message>
    <message>
      <source>Plan tolerance use</source>
      <translation>Использование допуска</translation>
    </message>
    <message>
      <source>Plane positions</source>
      <translation>Плоскости коррекции</translation>
    </message>
    <message>
      <source>Plane unbalances</source>
      <translation>Дисбалансы в плоскостях</translation>
    </message>
    <message>
      <source>Plans</source>
      <translation>Техпроцессы</translation>
    </message>
    <message>
      <source>Plastic moment</source>
      <translation>Пластический момент</translation>
    </message>
    <message>
      <source>Plasticity use</source>
      <translation>Использование пластичности</translation>
    </message>
    <message>
      <source>Plies per direction</source>
      <translation>Слоёв на направление</translation>
    </message>
    <message>
      <source>Plug fires</source>
      <translation>Свеча срабатывает</translation>
    </message>
    <message>
      <source>Plug resistance</source>
      <translation>Сопротивление свечи</translation>
    </message>
    <message>
      <source>Ply offset</source>
      <translation>Сдвиг слоёв</translation>
    </message>
    <message>
      <source>Poisson ratio</source>
      <translation>Коэф. Пуассона</translation>
    </message>
    <message>
      <source>Port flow coefficient</source>
      <translation>Коэф. расхода окон</translation>
    </message>
    <message>
      <source>Port opening angle</source>
      <translation>Угол открытия окна</translation>
    </message>
    <message>
      <source>Position gain</source>
      <translation>Усиление по положению</translation>
    </message>
    <message>
      <source>Post mass</source>
      <translation>Масса стойки</translation>
    </message>
    <message>
      <source>Potential torque</source>
      <translation>Потенциальный момент</translation>
    </message>
    <message>
      <source>Power factor</source>
      <translation>Коэф. мощности</translation>
    </message>
    <message>
      <source>Prebend angle</source>
      <translation>Угол подгибки</translation>
    </message>
    <message>
      <source>Preload max</source>
      <translation>Наиб. сила затяжки</translation>
    </message>
    <message>
      <source>Preload min</source>
      <translation>Наим. сила затяжки</translation>
    </message>
    <message>
      <source>Preload scatter</source>
      <translation>Разброс силы затяжки</translation>
    </message>
    <message>
      <source>Preparation energy</source>
      <translation>Энергия подготовки</translation>
    </message>
    <message>
      <source>Preparation resistance</source>
      <translation>Сопротивление при подготовке</translation>
    </message>
    <message>
      <source>Preparation time</source>
      <translation>Время подготовки</translation>
    </message>
    <message>
      <source>Pressure</source>
      <translation>Давление</translation>
    </message>
    <message>
      <source>Pressure angle</source>
      <translation>Угол давления</translation>
    </message>
    <message>
      <source>Pressure at port opening</source>
      <translation>Давление при открытии окна</translation>
    </message>
    <message>
      <source>Pressure ratio</source>
      <translation>Степень повышения давления</translation>
    </message>
    <message>
      <source>Pressures</source>
      <translation>Давления</translation>
    </message>
    <message>
      <source>Printed slip inner</source>
      <translation>Скольжение по статье, внутр.</translation>
    </message>
    <message>
      <source>Printed slip outer</source>
      <translation>Скольжение по статье, наруж.</translation>
    </message>
    <message>
      <source>Printed work</source>
      <translation>Работа по статье</translation>
    </message>
    <message>
      <source>Printed work inner</source>
      <translation>Работа по статье, внутр.</translation>
    </message>
    <message>
      <source>Printed work mean</source>
      <translation>Средняя работа по статье</translation>
    </message>
    <message>
      <source>Printed work outer</source>
      <translation>Работа по статье, наруж.</translation>
    </message>
    <message>
      <source>Process mean</source>
      <translation>Среднее процесса</translation>
    </message>
    <message>
      <source>Process std dev</source>
      <translation>СКО процесса</translation>
    </message>
    <message>
      <source>Processing times</source>
      <translation>Время сборки изделий</translation>
    </message>
    <message>
      <source>Product types</source>
      <translation>Число типов изделий</translation>
    </message>
    <message>
      <source>Production tolerance</source>
      <translation>Производственный допуск</translation>
    </message>
    <message>
      <source>Prompt NO ppm</source>
      <translation>Быстрые NO, ppm</translation>
    </message>
    <message>
      <source>Prompt activation temperature</source>
      <translation>Температура активации быстрых NO</translation>
    </message>
    <message>
      <source>Prompt factor</source>
      <translation>Множитель быстрых NO</translation>
    </message>
    <message>
      <source>Proven optimal</source>
      <translation>Оптимальность доказана</translation>
    </message>
    <message>
      <source>Pull force</source>
      <translation>Тяговая сила</translation>
    </message>
    <message>
      <source>Pulls high</source>
      <translation>Наиб. число ходов</translation>
    </message>
    <message>
      <source>Pulls low</source>
      <translation>Наим. число ходов</translation>
    </message>
    <message>
      <source>Pump efficiency</source>
      <translation>КПД насоса</translation>
    </message>
    <message>
      <source>Pump pressure rise</source>
      <translation>Перепад на насосе</translation>
    </message>
    <message>
      <source>Pumping probability</source>
      <translation>Результирующая вероятность</translation>
    </message>
    <message>
      <source>Pumping probability error</source>
      <translation>Ошибка результирующей</translation>
    </message>
    <message>
      <source>Pv</source>
      <translation>pv</translation>
    </message>
    <message>
      <source>Quadratic damping</source>
      <translation>Квадратичное демпфирование</translation>
    </message>
    <message>
      <source>Quadratic stiffness</source>
      <translation>Квадратичная жёсткость</translation>
    </message>
    <message>
      <source>Quality index</source>
      <translation>Показатель качества</translation>
    </message>
    <message>
      <source>RMS force</source>
      <translation>Эквивалентная сила</translation>
    </message>
    <message>
      <source>RMS force per section</source>
      <translation>Эквивалентная сила на секцию</translation>
    </message>
    <message>
      <source>RSS exceeds worst case</source>
      <translation>Вероятностное поле шире предельного</translation>
    </message>
    <message>
      <source>RSS field</source>
      <translation>Вероятностное поле</translation>
    </message>
    <message>
      <source>Ra</source>
      <translation>Ra</translation>
    </message>
    <message>
      <source>Raceway</source>
      <translation>Дорожка качения</translation>
    </message>
    <message>
      <source>Raceway roundness sigma</source>
      <translation>СКО некруглости дорожки</translation>
    </message>
    <message>
      <source>Radial clearance</source>
      <translation>Радиальный зазор</translation>
    </message>
    <message>
      <source>Radial force</source>
      <translation>Радиальная сила</translation>
    </message>
    <message>
      <source>Radial load</source>
      <translation>Радиальная нагрузка</translation>
    </message>
    <message>
      <source>Radiant coefficient</source>
      <translation>Коэф. лучистой теплоотдачи</translation>
    </message>
    <message>
      <source>Radiant flux</source>
      <translation>Лучистый поток</translation>
    </message>
    <message>
      <source>Radius</source>
      <translation>Радиус</translation>
    </message>
    <message>
      <source>Rail crown radius</source>
      <translation>Радиус головки рельса</translation>
    </message>
    <message>
      <source>Ram force</source>
      <translation>Сила ползуна</translation>
    </message>
    <message>
      <source>Random error</source>
      <translation>Случайная погрешность</translation>
    </message>
    <message>
      <source>Random holding torque</source>
      <translation>Момент проворота без подбора</translation>
    </message>
    <message>
      <source>Random peak pressure</source>
      <translation>Давление без подбора</translation>
    </message>
    <message>
      <source>Random reject share</source>
      <translation>Доля брака без подбора</translation>
    </message>
    <message>
      <source>Random roundness</source>
      <translation>Некруглость без подбора</translation>
    </message>
    <message>
      <source>Range lower bound</source>
      <translation>Нижняя граница размаха</translation>
    </message>
    <message>
      <source>Rank by</source>
      <translation>Сортировать по</translation>
    </message>
    <message>
      <source>Ranking</source>
      <translation>Ранжирование</translation>
    </message>
    <message>
      <source>Rapid distance</source>
      <translation>Длина быстрого хода</translation>
    </message>
    <message>
      <source>Rapid moves</source>
      <translation>Число быстрых ходов</translation>
    </message>
    <message>
      <source>Rapid time</source>
      <translation>Время быстрого хода</translation>
    </message>
    <message>
      <source>Ratio</source>
      <translation>Отношение</translation>
    </message>
    <message>
      <source>Ratio used</source>
      <translation>Принятый коэффициент</translation>
    </message>
    <message>
      <source>Rc</source>
      <translation>Rc</translation>
    </message>
    <message>
      <source>Readings</source>
      <translation>Показания</translation>
    </message>
    <message>
      <source>Recommended</source>
      <translation>Рекомендуется</translation>
    </message>
    <message>
      <source>Record</source>
      <translation>Протокол</translation>
    </message>
    <message>
      <source>Recovered twist</source>
      <translation>Угол восстановления</translation>
    </message>
    <message>
      <source>Reduced inertia</source>
      <translation>Приведённый момент инерции</translation>
    </message>
    <message>
      <source>Reduced modulus</source>
      <translation>Приведённый модуль</translation>
    </message>
    <message>
      <source>Reduction ratio</source>
      <translation>Степень измельчения</translation>
    </message>
    <message>
      <source>Redundant stress</source>
      <translation>Добавка на сдвиг</translation>
    </message>
    <message>
      <source>Reference d50</source>
      <translation>Исходный d50</translation>
    </message>
    <message>
      <source>Reference run in time</source>
      <translation>Базовое время приработки</translation>
    </message>
    <message>
      <source>Refine</source>
      <translation>Уточнять</translation>
    </message>
    <message>
      <source>Regime in range</source>
      <translation>Режим в пределах опытов</translation>
    </message>
    <message>
      <source>Regrinds</source>
      <translation>Число переточек</translation>
    </message>
    <message>
      <source>Reject fraction</source>
      <translation>Доля брака</translation>
    </message>
    <message>
      <source>Reject fraction interval</source>
      <translation>Интервал доли брака</translation>
    </message>
    <message>
      <source>Relative curvature max</source>
      <translation>Наиб. приведённая кривизна</translation>
    </message>
    <message>
      <source>Relative curvature min</source>
      <translation>Наим. приведённая кривизна</translation>
    </message>
    <message>
      <source>Relative damping</source>
      <translation>Относительное демпфирование</translation>
    </message>
    <message>
      <source>Relaxation time</source>
      <translation>Время релаксации</translation>
    </message>
    <message>
      <source>Released inner radius</source>
      <translation>Внутренний радиус после разгрузки</translation>
    </message>
    <message>
      <source>Reliability</source>
      <translation>Вероятность безотказной работы</translation>
    </message>
    <message>
      <source>Removal rate</source>
      <translation>Константа поглощения</translation>
    </message>
    <message>
      <source>Removal rate without spark out</source>
      <translation>Съём без выхаживания</translation>
    </message>
    <message>
      <source>Repeats</source>
      <translation>Число повторов</translation>
    </message>
    <message>
      <source>Repetition rate</source>
      <translation>Частота разрядов</translation>
    </message>
    <message>
      <source>Required batch factor</source>
      <translation>Нужный рост партий</translation>
    </message>
    <message>
      <source>Required motor power</source>
      <translation>Потребная мощность двигателя</translation>
    </message>
    <message>
      <source>Required offset</source>
      <translation>Требуемое смещение</translation>
    </message>
    <message>
      <source>Required piston diameter</source>
      <translation>Потребный диаметр поршня</translation>
    </message>
    <message>
      <source>Required product types</source>
      <translation>Нужное число типов изделий</translation>
    </message>
    <message>
      <source>Requirement links</source>
      <translation>Звеньев в цепи требования</translation>
    </message>
    <message>
      <source>Requirement max</source>
      <translation>Максимум по требованию</translation>
    </message>
    <message>
      <source>Requirement mean</source>
      <translation>Среднее по требованию</translation>
    </message>
    <message>
      <source>Requirement met</source>
      <translation>Требование выполнено</translation>
    </message>
    <message>
      <source>Requirement min</source>
      <translation>Минимум по требованию</translation>
    </message>
    <message>
      <source>Requirement spread</source>
      <translation>Рассеяние по требованию</translation>
    </message>
    <message>
      <source>Requirements</source>
      <translation>Требования</translation>
    </message>
    <message>
      <source>Residence time</source>
      <translation>Время пребывания</translation>
    </message>
    <message>
      <source>Residual offset</source>
      <translation>Остаточное смещение</translation>
    </message>
    <message>
      <source>Residual twist</source>
      <translation>Остаточный угол</translation>
    </message>
    <message>
      <source>Residual unbalance</source>
      <translation>Остаточный дисбаланс</translation>
    </message>
    <message>
      <source>Residual voltage</source>
      <translation>Остаточное напряжение</translation>
    </message>
    <message>
      <source>Residual volume</source>
      <translation>Остаточный объём</translation>
    </message>
    <message>
      <source>Residual weight moment</source>
      <translation>Остаточный момент веса</translation>
    </message>
    <message>
      <source>Rest force</source>
      <translation>Остаточная сила</translation>
    </message>
    <message>
      <source>Restrike voltage</source>
      <translation>Напряжение повторного пробоя</translation>
    </message>
    <message>
      <source>Resultant unbalance</source>
      <translation>Главный вектор дисбалансов</translation>
    </message>
    <message>
      <source>Retardation time</source>
      <translation>Время запаздывания</translation>
    </message>
    <message>
      <source>Retention angle</source>
      <translation>Угол удержания</translation>
    </message>
    <message>
      <source>Reynolds</source>
      <translation>Число Рейнольдса</translation>
    </message>
    <message>
      <source>Rigid axle creepage</source>
      <translation>Крип жёсткой оси</translation>
    </message>
    <message>
      <source>Rigid axle force</source>
      <translation>Сила на жёсткой оси</translation>
    </message>
    <message>
      <source>Rigid axle resistance</source>
      <translation>Сопротивление жёсткой оси</translation>
    </message>
    <message>
      <source>Rim differential</source>
      <translation>Разность скоростей ободьев</translation>
    </message>
    <message>
      <source>Rim scatter</source>
      <translation>Разброс точек кромки</translation>
    </message>
    <message>
      <source>Ring buckling pressure</source>
      <translation>Критическое давление кольца</translation>
    </message>
    <message>
      <source>Ring rotation</source>
      <translation>Поворот обоймы</translation>
    </message>
    <message>
      <source>Ringing frequency</source>
      <translation>Частота контура</translation>
    </message>
    <message>
      <source>Rise per tooth</source>
      <translation>Подъём на зуб</translation>
    </message>
    <message>
      <source>Risk factor</source>
      <translation>Коэф. риска</translation>
    </message>
    <message>
      <source>Roll diameter</source>
      <translation>Диаметр валка</translation>
    </message>
    <message>
      <source>Roll diameter for target</source>
      <translation>Потребный диаметр валка</translation>
    </message>
    <message>
      <source>Roller circle radius</source>
      <translation>Радиус окружности тел качения</translation>
    </message>
    <message>
      <source>Rolling radius difference</source>
      <translation>Разность радиусов качения</translation>
    </message>
    <message>
      <source>Room concentration</source>
      <translation>Концентрация в помещении</translation>
    </message>
    <message>
      <source>Root diameter</source>
      <translation>Диаметр впадин</translation>
    </message>
    <message>
      <source>Rope angle</source>
      <translation>Угол тросов</translation>
    </message>
    <message>
      <source>Rope count</source>
      <translation>Число тросов</translation>
    </message>
    <message>
      <source>Rope diameter</source>
      <translation>Диаметр троса</translation>
    </message>
    <message>
      <source>Rope leg force</source>
      <translation>Сила в ветви троса</translation>
    </message>
    <message>
      <source>Rope length</source>
      <translation>Длина каната</translation>
    </message>
    <message>
      <source>Rope stretch</source>
      <translation>Вытяжка троса</translation>
    </message>
    <message>
      <source>Rope tensions</source>
      <translation>Натяжения тросов</translation>
    </message>
    <message>
      <source>Ropes taut</source>
      <translation>Тросы натянуты</translation>
    </message>
    <message>
      <source>Rotating ring</source>
      <translation>Вращающееся кольцо</translation>
    </message>
    <message>
      <source>Rotor diameter</source>
      <translation>Диаметр ротора</translation>
    </message>
    <message>
      <source>Rotor mass</source>
      <translation>Масса ротора</translation>
    </message>
    <message>
      <source>Rotor speed</source>
      <translation>Частота вращения ротора</translation>
    </message>
    <message>
      <source>Rotor teeth</source>
      <translation>Зубьев ротора</translation>
    </message>
    <message>
      <source>Rotor waves</source>
      <translation>Число волн ротора</translation>
    </message>
    <message>
      <source>Rotors</source>
      <translation>Вращающиеся части</translation>
    </message>
    <message>
      <source>Roughing time</source>
      <translation>Время чернового этапа</translation>
    </message>
    <message>
      <source>Roundness of</source>
      <translation>Чья некруглость</translation>
    </message>
    <message>
      <source>Rp</source>
      <translation>Rp</translation>
    </message>
    <message>
      <source>Rq</source>
      <translation>Rq</translation>
    </message>
    <message>
      <source>Rt</source>
      <translation>Rt</translation>
    </message>
    <message>
      <source>Run down length</source>
      <translation>Длина навинчивания</translation>
    </message>
    <message>
      <source>Run in distance</source>
      <translation>Путь приработки</translation>
    </message>
    <message>
      <source>Run in speedup</source>
      <translation>Ускорение приработки</translation>
    </message>
    <message>
      <source>Run in time</source>
      <translation>Время приработки</translation>
    </message>
    <message>
      <source>Rungs</source>
      <translation>Цепи релейной схемы</translation>
    </message>
    <message>
      <source>Runout length</source>
      <translation>Длина сбега</translation>
    </message>
    <message>
      <source>Rv</source>
      <translation>Rv</translation>
    </message>
    <message>
      <source>Rz</source>
      <translation>Rz</translation>
    </message>
    <message>
      <source>Safety factor</source>
      <translation>Коэф. запаса</translation>
    </message>
    <message>
      <source>Same output pairs</source>
      <translation>Пар с равными выходами</translation>
    </message>
    <message>
      <source>Same output states</source>
      <translation>Состояния с равными выходами</translation>
    </message>
    <message>
      <source>Sample</source>
      <translation>Образец</translation>
    </message>
    <message>
      <source>Sample interval</source>
      <translation>Шаг отсчётов</translation>
    </message>
    <message>
      <source>Samples</source>
      <translation>Объём выборки</translation>
    </message>
    <message>
      <source>Satellite count</source>
      <translation>Число сателлитов</translation>
    </message>
    <message>
      <source>Satellite shift</source>
      <translation>Коэф. смещения сателлита</translation>
    </message>
    <message>
      <source>Satellite teeth</source>
      <translation>Зубьев сателлита</translation>
    </message>
    <message>
      <source>Saturation creepage</source>
      <translation>Крип насыщения</translation>
    </message>
    <message>
      <source>Sauter diameter</source>
      <translation>Диаметр по Заутеру</translation>
    </message>
    <message>
      <source>Scale factor</source>
      <translation>Цена деления</translation>
    </message>
    <message>
      <source>Scans</source>
      <translation>Такты</translation>
    </message>
    <message>
      <source>Scheme</source>
      <translation>Схема</translation>
    </message>
    <message>
      <source>Scores</source>
      <translation>Значения параметров</translation>
    </message>
    <message>
      <source>Sealed</source>
      <translation>Герметично</translation>
    </message>
    <message>
      <source>Sealing pressure</source>
      <translation>Давление герметизации</translation>
    </message>
    <message>
      <source>Seat area</source>
      <translation>Площадь сечения оправки</translation>
    </message>
    <message>
      <source>Seat diameter</source>
      <translation>Посадочный диаметр</translation>
    </message>
    <message>
      <source>Seat shape</source>
      <translation>Сечение оправки</translation>
    </message>
    <message>
      <source>Seating area</source>
      <translation>Площадь заклинивания</translation>
    </message>
    <message>
      <source>Seating force</source>
      <translation>Сила прижима</translation>
    </message>
    <message>
      <source>Seating stress</source>
      <translation>Напряжение на сбеге</translation>
    </message>
    <message>
      <source>Seating torque</source>
      <translation>Момент посадки</translation>
    </message>
    <message>
      <source>Secant stiffness</source>
      <translation>Секущая жёсткость</translation>
    </message>
    <message>
      <source>Section</source>
      <translation>Сечение</translation>
    </message>
    <message>
      <source>Section area</source>
      <translation>Площадь сечения</translation>
    </message>
    <message>
      <source>Section peak force</source>
      <translation>Пиковая сила секции</translation>
    </message>
    <message>
      <source>Section perimeter</source>
      <translation>Периметр сечения</translation>
    </message>
    <message>
      <source>Section rated force</source>
      <translation>Номинальная сила секции</translation>
    </message>
    <message>
      <source>Section shape</source>
      <translation>Форма сечения</translation>
    </message>
    <message>
      <source>Sections</source>
      <translation>Число секций</translation>
    </message>
    <message>
      <source>Sections required</source>
      <translation>Требуется секций</translation>
    </message>
    <message>
      <source>Sector gap</source>
      <translation>Зазор между секторами</translation>
    </message>
    <message>
      <source>Seed</source>
      <translation>Зерно ГСЧ</translation>
    </message>
    <message>
      <source>Segment length</source>
      <translation>Длина участка</translation>
    </message>
    <message>
      <source>Segments per body</source>
      <translation>Участков на тело</translation>
    </message>
    <message>
      <source>Segments total</source>
      <translation>Участков всего</translation>
    </message>
    <message>
      <source>Selected</source>
      <translation>Выбрано</translation>
    </message>
    <message>
      <source>Selected ratio</source>
      <translation>Доля у выбранного</translation>
    </message>
    <message>
      <source>Semi axis lateral</source>
      <translation>Поперечная полуось</translation>
    </message>
    <message>
      <source>Semi axis rolling</source>
      <translation>Продольная полуось</translation>
    </message>
    <message>
      <source>Semi major</source>
      <translation>Большая полуось</translation>
    </message>
    <message>
      <source>Semi minor</source>
      <translation>Малая полуось</translation>
    </message>
    <message>
      <source>Service factor</source>
      <translation>Коэф. режима</translation>
    </message>
    <message>
      <source>Set torque</source>
      <translation>Момент настройки</translation>
    </message>
    <message>
      <source>Settled</source>
      <translation>Установилось</translation>
    </message>
    <message>
      <source>Settling time</source>
      <translation>Время установления</translation>
    </message>
    <message>
      <source>Shaft Poisson</source>
      <translation>Коэф. Пуассона вала</translation>
    </message>
    <message>
      <source>Shaft amplitudes</source>
      <translation>Амплитуды вала</translation>
    </message>
    <message>
      <source>Shaft angle</source>
      <translation>Межосевой угол</translation>
    </message>
    <message>
      <source>Shaft bore diameter</source>
      <translation>Диаметр отверстия вала</translation>
    </message>
    <message>
      <source>Shaft bore roundness</source>
      <translation>Некруглость отверстия вала</translation>
    </message>
    <message>
      <source>Shaft bore shrinkage</source>
      <translation>Усадка отверстия вала</translation>
    </message>
    <message>
      <source>Shaft harmonics</source>
      <translation>Гармоники вала</translation>
    </message>
    <message>
      <source>Shaft low order share</source>
      <translation>Доля низших гармоник вала</translation>
    </message>
    <message>
      <source>Shaft lower</source>
      <translation>Нижнее откл. вала</translation>
    </message>
    <message>
      <source>Shaft modulus</source>
      <translation>Модуль упругости вала</translation>
    </message>
    <message>
      <source>Shaft phases</source>
      <translation>Фазы вала</translation>
    </message>
    <message>
      <source>Shaft power</source>
      <translation>Мощность на валу</translation>
    </message>
    <message>
      <source>Shaft radius</source>
      <translation>Радиус вала</translation>
    </message>
    <message>
      <source>Shaft root stress</source>
      <translation>Напряжение по впадинам</translation>
    </message>
    <message>
      <source>Shaft roundness</source>
      <translation>Некруглость вала</translation>
    </message>
    <message>
      <source>Shaft roundness min zone</source>
      <translation>Некруглость вала по мин. зоне</translation>
    </message>
    <message>
      <source>Shaft stress</source>
      <translation>Напряжение в валу</translation>
    </message>
    <message>
      <source>Shaft trace</source>
      <translation>Круглограмма вала</translation>
    </message>
    <message>
      <source>Shaft trace angles</source>
      <translation>Углы замеров вала</translation>
    </message>
    <message>
      <source>Shaft trace residual</source>
      <translation>Невязка профиля вала</translation>
    </message>
    <message>
      <source>Shaft traces</source>
      <translation>Круглограммы валов</translation>
    </message>
    <message>
      <source>Shaft upper</source>
      <translation>Верхнее откл. вала</translation>
    </message>
    <message>
      <source>Shaft von Mises</source>
      <translation>Вал, по Мизесу</translation>
    </message>
    <message>
      <source>Shaft yield</source>
      <translation>Предел текучести вала</translation>
    </message>
    <message>
      <source>Shaft yield safety</source>
      <translation>Запас вала по текучести</translation>
    </message>
    <message>
      <source>Shafts</source>
      <translation>Валы</translation>
    </message>
    <message>
      <source>Shafts hold</source>
      <translation>Валы прочны</translation>
    </message>
    <message>
      <source>Shear model</source>
      <translation>Модель среза</translation>
    </message>
    <message>
      <source>Shell buckling pressure</source>
      <translation>Критическое давление оболочки</translation>
    </message>
    <message>
      <source>Shortening</source>
      <translation>Коэф. укорочения</translation>
    </message>
    <message>
      <source>Side force</source>
      <translation>Боковая сила</translation>
    </message>
    <message>
      <source>Side force direction</source>
      <translation>Направление боковой силы</translation>
    </message>
    <message>
      <source>Side force limit</source>
      <translation>Предельная боковая сила</translation>
    </message>
    <message>
      <source>Side roll path</source>
      <translation>Путь бокового валка</translation>
    </message>
    <message>
      <source>Side roll radius</source>
      <translation>Радиус бокового валка</translation>
    </message>
    <message>
      <source>Side roll x</source>
      <translation>Боковой валок, x</translation>
    </message>
    <message>
      <source>Side roll y</source>
      <translation>Боковой валок, y</translation>
    </message>
    <message>
      <source>Significance</source>
      <translation>Уровень значимости</translation>
    </message>
    <message>
      <source>Size 10</source>
      <translation>Размер для 10 %</translation>
    </message>
    <message>
      <source>Size 50</source>
      <translation>Размер для 50 %</translation>
    </message>
    <message>
      <source>Size 90</source>
      <translation>Размер для 90 %</translation>
    </message>
    <message>
      <source>Size basis</source>
      <translation>Отсчёт размеров</translation>
    </message>
    <message>
      <source>Sizes</source>
      <translation>Размеры</translation>
    </message>
    <message>
      <source>Sizing teeth</source>
      <translation>Калибрующих зубьев</translation>
    </message>
    <message>
      <source>Skew angle</source>
      <translation>Угол скрещивания</translation>
    </message>
    <message>
      <source>Skewness</source>
      <translation>Асимметрия</translation>
    </message>
    <message>
      <source>Skewness error</source>
      <translation>Ошибка асимметрии</translation>
    </message>
    <message>
      <source>Slab stress</source>
      <translation>Напряжение по методу сечений</translation>
    </message>
    <message>
      <source>Sleeve outer diameter</source>
      <translation>Наружный диаметр втулки</translation>
    </message>
    <message>
      <source>Sleeve stress</source>
      <translation>Напряжение во втулке</translation>
    </message>
    <message>
      <source>Sleeves hold</source>
      <translation>Втулки прочны</translation>
    </message>
    <message>
      <source>Slew angle</source>
      <translation>Угол поворота</translation>
    </message>
    <message>
      <source>Slew axis x</source>
      <translation>Ось поворота, x</translation>
    </message>
    <message>
      <source>Slew speed</source>
      <translation>Скорость поворота</translation>
    </message>
    <message>
      <source>Sliding distance</source>
      <translation>Путь трения</translation>
    </message>
    <message>
      <source>Sliding ratio</source>
      <translation>Коэф. скольжения</translation>
    </message>
    <message>
      <source>Sliding speed</source>
      <translation>Скорость скольжения</translation>
    </message>
    <message>
      <source>Slip fraction</source>
      <translation>Брак по сдвигу</translation>
    </message>
    <message>
      <source>Slip fraction interval</source>
      <translation>Интервал брака по сдвигу</translation>
    </message>
    <message>
      <source>Slip gain</source>
      <translation>Усиление при срабатывании</translation>
    </message>
    <message>
      <source>Slip inner</source>
      <translation>Скольжение, внутр.</translation>
    </message>
    <message>
      <source>Slip outer</source>
      <translation>Скольжение, наруж.</translation>
    </message>
    <message>
      <source>Slip safety</source>
      <translation>Запас сцепления</translation>
    </message>
    <message>
      <source>Slip torque</source>
      <translation>Момент срабатывания</translation>
    </message>
    <message>
      <source>Slips before adapting</source>
      <translation>Срабатывает до адаптации</translation>
    </message>
    <message>
      <source>Slot travel</source>
      <translation>Ход в пазу</translation>
    </message>
    <message>
      <source>Slow ratio</source>
      <translation>Передат. число медленной ветви</translation>
    </message>
    <message>
      <source>Slow speed</source>
      <translation>Медленная скорость</translation>
    </message>
    <message>
      <source>Slow time</source>
      <translation>Время медленного хода</translation>
    </message>
    <message>
      <source>Smallest chamber area</source>
      <translation>Наим. площадь камеры</translation>
    </message>
    <message>
      <source>Smoothing loss</source>
      <translation>Поправка на смятие</translation>
    </message>
    <message>
      <source>Snug fraction</source>
      <translation>Доля момента предзатяжки</translation>
    </message>
    <message>
      <source>Snug preload</source>
      <translation>Сила предзатяжки</translation>
    </message>
    <message>
      <source>Snug torque</source>
      <translation>Момент предзатяжки</translation>
    </message>
    <message>
      <source>Sorted closing</source>
      <translation>Замыкающие после сортировки</translation>
    </message>
    <message>
      <source>Sorted range</source>
      <translation>Размах после сортировки</translation>
    </message>
    <message>
      <source>Sound speed</source>
      <translation>Скорость звука</translation>
    </message>
    <message>
      <source>Span</source>
      <translation>Ширина распределения</translation>
    </message>
    <message>
      <source>Spark duration</source>
      <translation>Длительность искры</translation>
    </message>
    <message>
      <source>Spark energy</source>
      <translation>Энергия искры</translation>
    </message>
    <message>
      <source>Spark out only peak force</source>
      <translation>Пиковая сила в нём</translation>
    </message>
    <message>
      <source>Spark out only time</source>
      <translation>Цикл одного выхаживания</translation>
    </message>
    <message>
      <source>Spark out time</source>
      <translation>Время выхаживания</translation>
    </message>
    <message>
      <source>Spark power</source>
      <translation>Мощность искры</translation>
    </message>
    <message>
      <source>Spark start voltage</source>
      <translation>Напряжение в начале искры</translation>
    </message>
    <message>
      <source>Specific cutting force</source>
      <translation>Удельная сила резания</translation>
    </message>
    <message>
      <source>Specific fuel consumption</source>
      <translation>Удельный расход топлива</translation>
    </message>
    <message>
      <source>Specific heat</source>
      <translation>Теплоёмкость</translation>
    </message>
    <message>
      <source>Specific output</source>
      <translation>Удельный выход</translation>
    </message>
    <message>
      <source>Specific surface</source>
      <translation>Удельная поверхность</translation>
    </message>
    <message>
      <source>Speed</source>
      <translation>Скорость</translation>
    </message>
    <message>
      <source>Speed at peak force</source>
      <translation>Скорость при пиковой силе</translation>
    </message>
    <message>
      <source>Speed at rated force</source>
      <translation>Скорость при номинальной силе</translation>
    </message>
    <message>
      <source>Speed law</source>
      <translation>Закон скоростей</translation>
    </message>
    <message>
      <source>Spin creepage</source>
      <translation>Крип верчения</translation>
    </message>
    <message>
      <source>Spin torque inner</source>
      <translation>Момент верчения, внутр.</translation>
    </message>
    <message>
      <source>Spin torque outer</source>
      <translation>Момент верчения, наруж.</translation>
    </message>
    <message>
      <source>Spindle speed</source>
      <translation>Частота вращения шпинделя</translation>
    </message>
    <message>
      <source>Spindle swing amplitude</source>
      <translation>Амплитуда на шпинделе</translation>
    </message>
    <message>
      <source>Spindles</source>
      <translation>Число шпинделей</translation>
    </message>
    <message>
      <source>Spline chamfer</source>
      <translation>Фаска шлицев</translation>
    </message>
    <message>
      <source>Spline count</source>
      <translation>Число шлицев</translation>
    </message>
    <message>
      <source>Spline hardness HRC</source>
      <translation>Твёрдость шлицев, HRC</translation>
    </message>
    <message>
      <source>Spline length</source>
      <translation>Длина шлицев</translation>
    </message>
    <message>
      <source>Spline major diameter</source>
      <translation>Наружный диаметр шлицев</translation>
    </message>
    <message>
      <source>Spline minor diameter</source>
      <translation>Внутренний диаметр шлицев</translation>
    </message>
    <message>
      <source>Spline pressure</source>
      <translation>Давление на шлицах</translation>
    </message>
    <message>
      <source>Spline static moment</source>
      <translation>Статический момент шлицев</translation>
    </message>
    <message>
      <source>Spline width</source>
      <translation>Ширина шлица</translation>
    </message>
    <message>
      <source>Splines hold</source>
      <translation>Шлицы прочны</translation>
    </message>
    <message>
      <source>Spreading force</source>
      <translation>Распорная сила</translation>
    </message>
    <message>
      <source>Spring preload deflection</source>
      <translation>Поджатие пружины</translation>
    </message>
    <message>
      <source>Spring stiffness</source>
      <translation>Жёсткость пружины</translation>
    </message>
    <message>
      <source>Stacking</source>
      <translation>Сложение допусков</translation>
    </message>
    <message>
      <source>Stage time</source>
      <translation>Время этапа</translation>
    </message>
    <message>
      <source>State</source>
      <translation>Состояние</translation>
    </message>
    <message>
      <source>State trace</source>
      <translation>Трасса состояний</translation>
    </message>
    <message>
      <source>States</source>
      <translation>Состояния</translation>
    </message>
    <message>
      <source>Static deflection</source>
      <translation>Статическая осадка</translation>
    </message>
    <message>
      <source>Static frequency</source>
      <translation>Частота по статике</translation>
    </message>
    <message>
      <source>Static stiffness</source>
      <translation>Статическая жёсткость</translation>
    </message>
    <message>
      <source>Static torque</source>
      <translation>Статический момент</translation>
    </message>
    <message>
      <source>Station powers</source>
      <translation>Мощности по участкам</translation>
    </message>
    <message>
      <source>Station torques</source>
      <translation>Моменты по участкам</translation>
    </message>
    <message>
      <source>Stator teeth</source>
      <translation>Зубьев статора</translation>
    </message>
    <message>
      <source>Stator waves</source>
      <translation>Число волн статора</translation>
    </message>
    <message>
      <source>Std dev</source>
      <translation>СКО</translation>
    </message>
    <message>
      <source>Steady amplitude</source>
      <translation>Установившаяся амплитуда</translation>
    </message>
    <message>
      <source>Steady deflection</source>
      <translation>Установившееся отжатие</translation>
    </message>
    <message>
      <source>Steady friction</source>
      <translation>Установившееся трение</translation>
    </message>
    <message>
      <source>Steady power</source>
      <translation>Установившаяся мощность</translation>
    </message>
    <message>
      <source>Steady torque</source>
      <translation>Установившийся момент</translation>
    </message>
    <message>
      <source>Stick area fraction</source>
      <translation>Доля зоны сцепления</translation>
    </message>
    <message>
      <source>Stiffness</source>
      <translation>Жёсткость</translation>
    </message>
    <message>
      <source>Stiffness error</source>
      <translation>Погрешность жёсткости</translation>
    </message>
    <message>
      <source>Stiffness gain</source>
      <translation>Усиление по жёсткости</translation>
    </message>
    <message>
      <source>Stiffness sign</source>
      <translation>Релейная жёсткость</translation>
    </message>
    <message>
      <source>Stiffness used</source>
      <translation>Принятая жёсткость</translation>
    </message>
    <message>
      <source>Stock</source>
      <translation>Припуск</translation>
    </message>
    <message>
      <source>Stored energy</source>
      <translation>Запасённая энергия</translation>
    </message>
    <message>
      <source>Straight groove slip</source>
      <translation>Скольжение в прямом жёлобе</translation>
    </message>
    <message>
      <source>Strain ok</source>
      <translation>Деформация допустима</translation>
    </message>
    <message>
      <source>Strength coefficient</source>
      <translation>Коэф. упрочнения</translation>
    </message>
    <message>
      <source>Stress</source>
      <translation>Напряжение</translation>
    </message>
    <message>
      <source>Stress differences</source>
      <translation>Расхождения напряжений</translation>
    </message>
    <message>
      <source>Strip force article</source>
      <translation>Сила среза по статье</translation>
    </message>
    <message>
      <source>Strip force engaged</source>
      <translation>Сила среза по всей длине</translation>
    </message>
    <message>
      <source>Strip torque</source>
      <translation>Момент срыва резьбы</translation>
    </message>
    <message>
      <source>Strip width</source>
      <translation>Ширина полосы</translation>
    </message>
    <message>
      <source>Stroke</source>
      <translation>Ход</translation>
    </message>
    <message>
      <source>Stroke reduction</source>
      <translation>Уменьшение хода</translation>
    </message>
    <message>
      <source>Strokes per cycle</source>
      <translation>Тактность</translation>
    </message>
    <message>
      <source>Stud roughness</source>
      <translation>Шероховатость шпильки</translation>
    </message>
    <message>
      <source>Study preload</source>
      <translation>Затяжка для исследования</translation>
    </message>
    <message>
      <source>Suction port area</source>
      <translation>Площадь окна всасывания</translation>
    </message>
    <message>
      <source>Suction pressure</source>
      <translation>Давление всасывания</translation>
    </message>
    <message>
      <source>Suction shape</source>
      <translation>Форма закона всасывания</translation>
    </message>
    <message>
      <source>Suction temperature</source>
      <translation>Температура всасывания</translation>
    </message>
    <message>
      <source>Supply power</source>
      <translation>Мощность питания</translation>
    </message>
    <message>
      <source>Supply temperature</source>
      <translation>Температура притока</translation>
    </message>
    <message>
      <source>Support pressures</source>
      <translation>Давления в опорах</translation>
    </message>
    <message>
      <source>Surface count</source>
      <translation>Число поверхностей</translation>
    </message>
    <message>
      <source>Surface energy</source>
      <translation>Поверхностная энергия</translation>
    </message>
    <message>
      <source>Surface energy used</source>
      <translation>Принятая поверхностная энергия</translation>
    </message>
    <message>
      <source>Sweep</source>
      <translation>Перебор</translation>
    </message>
    <message>
      <source>Sweep oil ratios</source>
      <translation>Расходы масла для графика</translation>
    </message>
    <message>
      <source>Sweep speeds</source>
      <translation>Скорости для графика</translation>
    </message>
    <message>
      <source>Swing amplitude</source>
      <translation>Амплитуда качания</translation>
    </message>
    <message>
      <source>Switch time</source>
      <translation>Время переключения</translation>
    </message>
    <message>
      <source>Switch voltage</source>
      <translation>Напряжение разрядника</translation>
    </message>
    <message>
      <source>System stiffness</source>
      <translation>Жёсткость системы</translation>
    </message>
    <message>
      <source>Systematic errors</source>
      <translation>Систематические погрешности</translation>
    </message>
    <message>
      <source>Table elongation</source>
      <translation>Табличное удлинение</translation>
    </message>
    <message>
      <source>Table impact toughness</source>
      <translation>Табличная ударная вязкость</translation>
    </message>
    <message>
      <source>Table ultimate strength</source>
      <translation>Табличный предел прочности</translation>
    </message>
    <message>
      <source>Table yield strength</source>
      <translation>Табличный предел текучести</translation>
    </message>
    <message>
      <source>Tangent stiffness</source>
      <translation>Касательная жёсткость</translation>
    </message>
    <message>
      <source>Tangential force</source>
      <translation>Тангенциальная сила</translation>
    </message>
    <message>
      <source>Target amplitude</source>
      <translation>Требуемая амплитуда</translation>
    </message>
    <message>
      <source>Target diameter</source>
      <translation>Требуемый диаметр</translation>
    </message>
    <message>
      <source>Target flexibility</source>
      <translation>Требуемая гибкость</translation>
    </message>
    <message>
      <source>Target irregularity</source>
      <translation>Требуемая неравномерность</translation>
    </message>
    <message>
      <source>Target preload</source>
      <translation>Требуемая сила затяжки</translation>
    </message>
    <message>
      <source>Target reachable</source>
      <translation>Цель достижима</translation>
    </message>
    <message>
      <source>Temperature</source>
      <translation>Температура</translation>
    </message>
    <message>
      <source>Temperature at port opening</source>
      <translation>Температура при открытии окна</translation>
    </message>
    <message>
      <source>Temperature in range</source>
      <translation>Температура в пределах опытов</translation>
    </message>
    <message>
      <source>Temperature rise</source>
      <translation>Нагрев</translation>
    </message>
    <message>
      <source>Temperatures</source>
      <translation>Температуры</translation>
    </message>
    <message>
      <source>Terms used</source>
      <translation>Учтено членов</translation>
    </message>
    <message>
      <source>Test strain rates</source>
      <translation>Скорости деформации в опытах</translation>
    </message>
    <message>
      <source>Test stresses</source>
      <translation>Напряжения в опытах</translation>
    </message>
    <message>
      <source>Thermal NO ppm</source>
      <translation>Термические NO, ppm</translation>
    </message>
    <message>
      <source>Thermal efficiency</source>
      <translation>Термический КПД</translation>
    </message>
    <message>
      <source>Thermal ok</source>
      <translation>Проходит по нагреву</translation>
    </message>
    <message>
      <source>Thickness</source>
      <translation>Толщина</translation>
    </message>
    <message>
      <source>Thread arm</source>
      <translation>Плечо резьбы</translation>
    </message>
    <message>
      <source>Thread diameter</source>
      <translation>Диаметр резьбы</translation>
    </message>
    <message>
      <source>Thread friction</source>
      <translation>Трение в резьбе</translation>
    </message>
    <message>
      <source>Thread fullness</source>
      <translation>Коэф. полноты резьбы</translation>
    </message>
    <message>
      <source>Thread pitch</source>
      <translation>Шаг резьбы</translation>
    </message>
    <message>
      <source>Tightening angle</source>
      <translation>Угол затяжки</translation>
    </message>
    <message>
      <source>Tilt</source>
      <translation>Наклон</translation>
    </message>
    <message>
      <source>Tilt high</source>
      <translation>Наибольший наклон</translation>
    </message>
    <message>
      <source>Tilt low</source>
      <translation>Наименьший наклон</translation>
    </message>
    <message>
      <source>Time constant</source>
      <translation>Постоянная времени</translation>
    </message>
    <message>
      <source>Time factor</source>
      <translation>Коэффициент времени</translation>
    </message>
    <message>
      <source>Time to 99 percent</source>
      <translation>Время до 99 %</translation>
    </message>
    <message>
      <source>Times</source>
      <translation>Моменты времени</translation>
    </message>
    <message>
      <source>Tip clearance</source>
      <translation>Зазор по вершинам</translation>
    </message>
    <message>
      <source>Tip diameter</source>
      <translation>Диаметр вершин</translation>
    </message>
    <message>
      <source>Tip gap</source>
      <translation>Зазор между вершинами</translation>
    </message>
    <message>
      <source>Tip height</source>
      <translation>Высота оголовка</translation>
    </message>
    <message>
      <source>Tips</source>
      <translation>Опрокидывается</translation>
    </message>
    <message>
      <source>Tips can close</source>
      <translation>Вершины могут сомкнуться</translation>
    </message>
    <message>
      <source>Tolerance</source>
      <translation>Допуск</translation>
    </message>
    <message>
      <source>Tooth space area</source>
      <translation>Площадь впадин</translation>
    </message>
    <message>
      <source>Toothed length</source>
      <translation>Длина рабочей части</translation>
    </message>
    <message>
      <source>Top contact pressure</source>
      <translation>Давление верхнего валка</translation>
    </message>
    <message>
      <source>Top roll radius</source>
      <translation>Радиус верхнего валка</translation>
    </message>
    <message>
      <source>Top settlement</source>
      <translation>Осадка верха</translation>
    </message>
    <message>
      <source>Torque</source>
      <translation>Крутящий момент</translation>
    </message>
    <message>
      <source>Torque band</source>
      <translation>Разброс момента</translation>
    </message>
    <message>
      <source>Torque error</source>
      <translation>Погрешность момента</translation>
    </message>
    <message>
      <source>Torque law</source>
      <translation>Закон момента</translation>
    </message>
    <message>
      <source>Torque only scatter</source>
      <translation>Разброс при затяжке по моменту</translation>
    </message>
    <message>
      <source>Torque reverses</source>
      <translation>Момент меняет знак</translation>
    </message>
    <message>
      <source>Torques</source>
      <translation>Моменты</translation>
    </message>
    <message>
      <source>Torsional stiffness</source>
      <translation>Крутильная жёсткость</translation>
    </message>
    <message>
      <source>Total error</source>
      <translation>Суммарная погрешность</translation>
    </message>
    <message>
      <source>Total errors</source>
      <translation>Суммарные погрешности</translation>
    </message>
    <message>
      <source>Total force</source>
      <translation>Суммарная сила</translation>
    </message>
    <message>
      <source>Total pressure drop</source>
      <translation>Общие потери давления</translation>
    </message>
    <message>
      <source>Total time</source>
      <translation>Общее время</translation>
    </message>
    <message>
      <source>Track radius</source>
      <translation>Радиус дорожки</translation>
    </message>
    <message>
      <source>Transit time</source>
      <translation>Время прохода</translation>
    </message>
    <message>
      <source>Transition fraction</source>
      <translation>Доля переходных участков</translation>
    </message>
    <message>
      <source>Transitions</source>
      <translation>Переходы</translation>
    </message>
    <message>
      <source>Transmissibility</source>
      <translation>Коэф. передачи</translation>
    </message>
    <message>
      <source>Transverse pressure angle</source>
      <translation>Торцовый угол профиля</translation>
    </message>
    <message>
      <source>Traverse feed</source>
      <translation>Продольная подача</translation>
    </message>
    <message>
      <source>Trial is larger</source>
      <translation>Пробный дисбаланс больше</translation>
    </message>
    <message>
      <source>Trial mass</source>
      <translation>Пробная масса</translation>
    </message>
    <message>
      <source>Trial radius</source>
      <translation>Радиус пробной массы</translation>
    </message>
    <message>
      <source>Trunnion arm</source>
      <translation>Плечо шипа</translation>
    </message>
    <message>
      <source>Trunnion bore</source>
      <translation>Отверстие шипа</translation>
    </message>
    <message>
      <source>Trunnion count</source>
      <translation>Число шипов</translation>
    </message>
    <message>
      <source>Trunnion diameter</source>
      <translation>Диаметр шипа</translation>
    </message>
    <message>
      <source>Trunnion force</source>
      <translation>Сила на шипе</translation>
    </message>
    <message>
      <source>Trunnion min wall</source>
      <translation>Наим. стенка шипа</translation>
    </message>
    <message>
      <source>Trunnion shear diameter</source>
      <translation>Диаметр шипа по срезу</translation>
    </message>
    <message>
      <source>Turn contact stress</source>
      <translation>Контактное напряжение за оборот</translation>
    </message>
    <message>
      <source>Turn finger stress</source>
      <translation>Напряжение пальца за оборот</translation>
    </message>
    <message>
      <source>Turn pin force</source>
      <translation>Сила на цевке за оборот</translation>
    </message>
    <message>
      <source>Twist</source>
      <translation>Закручивание</translation>
    </message>
    <message>
      <source>Twist angle</source>
      <translation>Угол закручивания</translation>
    </message>
    <message>
      <source>Twists</source>
      <translation>Углы закручивания</translation>
    </message>
    <message>
      <source>Two stage time</source>
      <translation>Двухэтапный цикл</translation>
    </message>
    <message>
      <source>Ultimate strain</source>
      <translation>Деформация при пределе прочности</translation>
    </message>
    <message>
      <source>Ultimate strength</source>
      <translation>Предел прочности</translation>
    </message>
    <message>
      <source>Unbalance type</source>
      <translation>Вид неуравновешенности</translation>
    </message>
    <message>
      <source>Unbalances</source>
      <translation>Дисбалансы</translation>
    </message>
    <message>
      <source>Unburnt heat</source>
      <translation>Теплота недожога</translation>
    </message>
    <message>
      <source>Unburnt share</source>
      <translation>Доля недожога</translation>
    </message>
    <message>
      <source>Uncorrected amplitude</source>
      <translation>Амплитуда без поправки</translation>
    </message>
    <message>
      <source>Undercut</source>
      <translation>Подрезание</translation>
    </message>
    <message>
      <source>Uniform elongation</source>
      <translation>Равномерное удлинение</translation>
    </message>
    <message>
      <source>Unit weight</source>
      <translation>Удельный вес</translation>
    </message>
    <message>
      <source>Unloading rate</source>
      <translation>Скорость разгрузки</translation>
    </message>
    <message>
      <source>Unloading time</source>
      <translation>Время разгрузки</translation>
    </message>
    <message>
      <source>Unreachable count</source>
      <translation>Число недостижимых</translation>
    </message>
    <message>
      <source>Unreachable states</source>
      <translation>Недостижимые состояния</translation>
    </message>
    <message>
      <source>Upper limit</source>
      <translation>Верхний предел</translation>
    </message>
    <message>
      <source>Upper mass</source>
      <translation>Масса поворотной части</translation>
    </message>
    <message>
      <source>Upper radius</source>
      <translation>Вылет её центра масс</translation>
    </message>
    <message>
      <source>Variance shares</source>
      <translation>Доли дисперсии</translation>
    </message>
    <message>
      <source>Variants</source>
      <translation>Варианты</translation>
    </message>
    <message>
      <source>Variation</source>
      <translation>Коэф. вариации</translation>
    </message>
    <message>
      <source>Velocity gain</source>
      <translation>Усиление по скорости</translation>
    </message>
    <message>
      <source>Verdict</source>
      <translation>Заключение</translation>
    </message>
    <message>
      <source>Vertical pressure</source>
      <translation>Вертикальное давление</translation>
    </message>
    <message>
      <source>Vibration frequency</source>
      <translation>Частота колебаний</translation>
    </message>
    <message>
      <source>Viscosity</source>
      <translation>Вязкость</translation>
    </message>
    <message>
      <source>Viscosity rule</source>
      <translation>Расчёт вязкости</translation>
    </message>
    <message>
      <source>Viscosity used</source>
      <translation>Принятая вязкость</translation>
    </message>
    <message>
      <source>Viscous moment</source>
      <translation>Вязкий момент</translation>
    </message>
    <message>
      <source>Voidage</source>
      <translation>Порозность</translation>
    </message>
    <message>
      <source>Voltage</source>
      <translation>Напряжение</translation>
    </message>
    <message>
      <source>Volume ratio</source>
      <translation>Отношение объёмов</translation>
    </message>
    <message>
      <source>Volume shape</source>
      <translation>Форма закона объёма</translation>
    </message>
    <message>
      <source>Volumetric efficiency</source>
      <translation>Коэф. подачи</translation>
    </message>
    <message>
      <source>Wall emissivity</source>
      <translation>Степень черноты стенки</translation>
    </message>
    <message>
      <source>Wall friction</source>
      <translation>Трение о стенку</translation>
    </message>
    <message>
      <source>Wall friction force</source>
      <translation>Сила трения о стенку</translation>
    </message>
    <message>
      <source>Wall heat</source>
      <translation>Теплота в стенки</translation>
    </message>
    <message>
      <source>Wall loss factor</source>
      <translation>Коэф. потерь в стенку</translation>
    </message>
    <message>
      <source>Wall loss share</source>
      <translation>Доля потерь в стенки</translation>
    </message>
    <message>
      <source>Wall pressure</source>
      <translation>Давление на стенку</translation>
    </message>
    <message>
      <source>Wall shear</source>
      <translation>Касательное напряжение на стенке</translation>
    </message>
    <message>
      <source>Wall temperature</source>
      <translation>Температура стенки</translation>
    </message>
    <message>
      <source>Wall temperature used</source>
      <translation>Принятая температура стенки</translation>
    </message>
    <message>
      <source>Wall thickness</source>
      <translation>Толщина стенки</translation>
    </message>
    <message>
      <source>Warning level</source>
      <translation>Порог предупреждения</translation>
    </message>
    <message>
      <source>Water mass</source>
      <translation>Масса воды</translation>
    </message>
    <message>
      <source>Wave steepness</source>
      <translation>Крутизна волны</translation>
    </message>
    <message>
      <source>Wavelength</source>
      <translation>Длина волны</translation>
    </message>
    <message>
      <source>Wear extrapolated</source>
      <translation>Износ экстраполирован</translation>
    </message>
    <message>
      <source>Wear limit</source>
      <translation>Предельный износ</translation>
    </message>
    <message>
      <source>Wear number</source>
      <translation>Фактор износа</translation>
    </message>
    <message>
      <source>Wear points</source>
      <translation>Точки износа</translation>
    </message>
    <message>
      <source>Weight elastic core</source>
      <translation>Упругое ядро от веса</translation>
    </message>
    <message>
      <source>Weight moment</source>
      <translation>Момент от веса</translation>
    </message>
    <message>
      <source>Weight plastic length</source>
      <translation>Пластическая зона от веса</translation>
    </message>
    <message>
      <source>Weight sizes</source>
      <translation>Размеры грузов</translation>
    </message>
    <message>
      <source>Weighting</source>
      <translation>Взвешивание</translation>
    </message>
    <message>
      <source>Wheel load</source>
      <translation>Нагрузка на колесо</translation>
    </message>
    <message>
      <source>Wheel profile radius</source>
      <translation>Радиус профиля колеса</translation>
    </message>
    <message>
      <source>Wheel radius</source>
      <translation>Радиус колеса</translation>
    </message>
    <message>
      <source>Wheel speed</source>
      <translation>Скорость круга</translation>
    </message>
    <message>
      <source>Width</source>
      <translation>Ширина</translation>
    </message>
    <message>
      <source>Within checked range</source>
      <translation>В проверенном диапазоне</translation>
    </message>
    <message>
      <source>Within grade</source>
      <translation>Соответствует классу</translation>
    </message>
    <message>
      <source>Within recommendations</source>
      <translation>В рекомендуемых пределах</translation>
    </message>
    <message>
      <source>Work in</source>
      <translation>Затраченная работа</translation>
    </message>
    <message>
      <source>Working pressure</source>
      <translation>Рабочее давление</translation>
    </message>
    <message>
      <source>Working share</source>
      <translation>Доля рабочего времени</translation>
    </message>
    <message>
      <source>Working stroke</source>
      <translation>Рабочий ход</translation>
    </message>
    <message>
      <source>Worst case field</source>
      <translation>Поле по максимуму-минимуму</translation>
    </message>
    <message>
      <source>Worst edge margin</source>
      <translation>Наим. запас до ребра</translation>
    </message>
    <message>
      <source>Worst holding torque</source>
      <translation>Худший момент проворота</translation>
    </message>
    <message>
      <source>Worst hub</source>
      <translation>Ступица худшей пары</translation>
    </message>
    <message>
      <source>Worst peak pressure</source>
      <translation>Худшее давление</translation>
    </message>
    <message>
      <source>Worst roundness</source>
      <translation>Худшая некруглость</translation>
    </message>
    <message>
      <source>Worst shaft</source>
      <translation>Вал худшей пары</translation>
    </message>
    <message>
      <source>X a</source>
      <translation>A: x</translation>
    </message>
    <message>
      <source>X b</source>
      <translation>B: x</translation>
    </message>
    <message>
      <source>Y a</source>
      <translation>A: y</translation>
    </message>
    <message>
      <source>Y b</source>
      <translation>B: y</translation>
    </message>
    <message>
      <source>Yield fraction</source>
      <translation>Брак по текучести</translation>
    </message>
    <message>
      <source>Yield fraction interval</source>
      <translation>Интервал брака по текучести</translation>
    </message>
    <message>
      <source>Yield moment</source>
      <translation>Момент начала текучести</translation>
    </message>
    <message>
      <source>Yield strength</source>
      <translation>Предел текучести</translation>
    </message>
    <message>
      <source>Young's modulus</source>
      <translation>Модуль упругости</translation>
    </message>
    <message>
      <source>Zero increment elongation</source>
      <translation>Вытяжка нулевого прироста</translation>
    </message>
    <message>
      <source>add</source>
      <translation>добавить</translation>
    </message>
    <message>
      <source>aperiodic</source>
      <translation>апериодический</translation>
    </message>
    <message>
      <source>area</source>
      <translation>площадь</translation>
    </message>
    <message>
      <source>arithmetic</source>
      <translation>арифметический</translation>
    </message>
    <message>
      <source>article</source>
      <translation>по статье</translation>
    </message>
    <message>
      <source>blade angle</source>
      <translation>угол лопаток</translation>
    </message>
    <message>
      <source>classical</source>
      <translation>классическая</translation>
    </message>
    <message>
      <source>closed</source>
      <translation>закрыты</translation>
    </message>
    <message>
      <source>constant</source>
      <translation>постоянный</translation>
    </message>
    <message>
      <source>contour</source>
      <translation>контур</translation>
    </message>
    <message>
      <source>cosine</source>
      <translation>косинус</translation>
    </message>
    <message>
      <source>double</source>
      <translation>двойной</translation>
    </message>
    <message>
      <source>elastic disc</source>
      <translation>упругий диск</translation>
    </message>
    <message>
      <source>ellipse</source>
      <translation>эллипс</translation>
    </message>
    <message>
      <source>engaged</source>
      <translation>по всей длине</translation>
    </message>
    <message>
      <source>envelope</source>
      <translation>по прилегающей</translation>
    </message>
    <message>
      <source>exact</source>
      <translation>точно</translation>
    </message>
    <message>
      <source>external</source>
      <translation>внешнее</translation>
    </message>
    <message>
      <source>flux</source>
      <translation>потоковый</translation>
    </message>
    <message>
      <source>gap</source>
      <translation>расхождение</translation>
    </message>
    <message>
      <source>graphite cdo silicone</source>
      <translation>графит, CdO, силикон</translation>
    </message>
    <message>
      <source>graphite silicone</source>
      <translation>графит, силикон</translation>
    </message>
    <message>
      <source>holding torque</source>
      <translation>момент проворота</translation>
    </message>
    <message>
      <source>hub</source>
      <translation>ступица</translation>
    </message>
    <message>
      <source>hub outside</source>
      <translation>снаружи ступицы</translation>
    </message>
    <message>
      <source>i1</source>
      <translation>I1</translation>
    </message>
    <message>
      <source>i2</source>
      <translation>I2</translation>
    </message>
    <message>
      <source>i3</source>
      <translation>I3</translation>
    </message>
    <message>
      <source>inner</source>
      <translation>внутреннее</translation>
    </message>
    <message>
      <source>integral</source>
      <translation>интегральный</translation>
    </message>
    <message>
      <source>internal</source>
      <translation>внутреннее</translation>
    </message>
    <message>
      <source>involute</source>
      <translation>эвольвентное</translation>
    </message>
    <message>
      <source>keyed</source>
      <translation>со шпонкой</translation>
    </message>
    <message>
      <source>left</source>
      <translation>левая</translation>
    </message>
    <message>
      <source>lever</source>
      <translation>рычаг</translation>
    </message>
    <message>
      <source>line</source>
      <translation>прямая</translation>
    </message>
    <message>
      <source>linear</source>
      <translation>линейный</translation>
    </message>
    <message>
      <source>max</source>
      <translation>макс.</translation>
    </message>
    <message>
      <source>maxwell</source>
      <translation>Максвелла</translation>
    </message>
    <message>
      <source>mean</source>
      <translation>по средней</translation>
    </message>
    <message>
      <source>min</source>
      <translation>мин.</translation>
    </message>
    <message>
      <source>mos2 epoxy</source>
      <translation>MoS₂, эпоксид</translation>
    </message>
    <message>
      <source>mos2 silicate</source>
      <translation>MoS₂, силикат</translation>
    </message>
    <message>
      <source>mos2 silicone</source>
      <translation>MoS₂, силикон</translation>
    </message>
    <message>
      <source>mos2 urea</source>
      <translation>MoS₂, карбамид</translation>
    </message>
    <message>
      <source>mos2 urea extended</source>
      <translation>MoS₂, карбамид, широкий диапазон</translation>
    </message>
    <message>
      <source>negative</source>
      <translation>отрицательная</translation>
    </message>
    <message>
      <source>non-involute</source>
      <translation>неэвольвентное</translation>
    </message>
    <message>
      <source>none</source>
      <translation>нет</translation>
    </message>
    <message>
      <source>normal</source>
      <translation>нормальный</translation>
    </message>
    <message>
      <source>open</source>
      <translation>открыты</translation>
    </message>
    <message>
      <source>oscillatory</source>
      <translation>колебательный</translation>
    </message>
    <message>
      <source>outer</source>
      <translation>наружное</translation>
    </message>
    <message>
      <source>peak</source>
      <translation>по вершине</translation>
    </message>
    <message>
      <source>peak pressure</source>
      <translation>наибольшее давление</translation>
    </message>
    <message>
      <source>points</source>
      <translation>точки</translation>
    </message>
    <message>
      <source>positive</source>
      <translation>положительная</translation>
    </message>
    <message>
      <source>pressure</source>
      <translation>давлением</translation>
    </message>
    <message>
      <source>printed</source>
      <translation>по статье</translation>
    </message>
    <message>
      <source>pump</source>
      <translation>насосом</translation>
    </message>
    <message>
      <source>pushed up</source>
      <translation>выталкивание</translation>
    </message>
    <message>
      <source>ra</source>
      <translation>Ra</translation>
    </message>
    <message>
      <source>rail</source>
      <translation>рельс</translation>
    </message>
    <message>
      <source>rc</source>
      <translation>Rc</translation>
    </message>
    <message>
      <source>rectangle</source>
      <translation>прямоугольник</translation>
    </message>
    <message>
      <source>remove</source>
      <translation>удалить</translation>
    </message>
    <message>
      <source>resting</source>
      <translation>покой</translation>
    </message>
    <message>
      <source>restrained</source>
      <translation>закреплены</translation>
    </message>
    <message>
      <source>right</source>
      <translation>правая</translation>
    </message>
    <message>
      <source>rigid disc</source>
      <translation>жёсткий диск</translation>
    </message>
    <message>
      <source>roller fast</source>
      <translation>ролик, быстро</translation>
    </message>
    <message>
      <source>roller slow</source>
      <translation>ролик, медленно</translation>
    </message>
    <message>
      <source>rotor speed</source>
      <translation>частота вращения</translation>
    </message>
    <message>
      <source>round</source>
      <translation>круг</translation>
    </message>
    <message>
      <source>roundness</source>
      <translation>некруглость</translation>
    </message>
    <message>
      <source>rows</source>
      <translation>ряды</translation>
    </message>
    <message>
      <source>rp</source>
      <translation>Rp</translation>
    </message>
    <message>
      <source>rq</source>
      <translation>Rq</translation>
    </message>
    <message>
      <source>rss</source>
      <translation>вероятностный</translation>
    </message>
    <message>
      <source>rt</source>
      <translation>Rt</translation>
    </message>
    <message>
      <source>rv</source>
      <translation>Rv</translation>
    </message>
    <message>
      <source>rz</source>
      <translation>Rz</translation>
    </message>
    <message>
      <source>shaft</source>
      <translation>вал</translation>
    </message>
    <message>
      <source>shaft bore</source>
      <translation>отверстие вала</translation>
    </message>
    <message>
      <source>sine</source>
      <translation>синус</translation>
    </message>
    <message>
      <source>single</source>
      <translation>одинарный</translation>
    </message>
    <message>
      <source>square</source>
      <translation>квадрат</translation>
    </message>
    <message>
      <source>target</source>
      <translation>требуемая</translation>
    </message>
    <message>
      <source>thrust washer</source>
      <translation>упорная шайба</translation>
    </message>
    <message>
      <source>triangle</source>
      <translation>треугольник</translation>
    </message>
    <message>
      <source>triangular</source>
      <translation>Симпсона</translation>
    </message>
    <message>
      <source>uniaxial</source>
      <translation>одноосный</translation>
    </message>
    <message>
      <source>uniform</source>
      <translation>равномерный</translation>
    </message>
    <message>
      <source>wheel</source>
      <translation>колесо</translation>
    </message>
    <message>
      <source>worst case</source>
      <translation>максимум-минимум</translation>
    </message>
  </context>
  <context>
    <name>Mash_Loads</name>
    <message>
      <source>Loads</source>
      <translation>Нагрузки</translation>
    </message>
    <message>
      <source>Select faces, edges or vertices for a force. The arrow offers other loads.</source>
      <translation>Выберите грани, рёбра или вершины для силы. Под стрелкой — другие нагрузки.</translation>
    </message>
  </context>
  <context>
    <name>Mash_Methods</name>
    <message>
      <source>Acceptance limits and misgrading risk</source>
      <translation>Приёмочные границы и погрешности разбраковки</translation>
    </message>
    <message>
      <source>Article plus closures</source>
      <translation>Статья с дополнениями</translation>
    </message>
    <message>
      <source>Assembly</source>
      <translation>Сборка</translation>
    </message>
    <message>
      <source>Balance of an electrolysis test</source>
      <translation>Выход водорода и тепловой баланс электролизёра</translation>
    </message>
    <message>
      <source>Brittle crack in the cold</source>
      <translation>Критическая длина трещины при низких температурах</translation>
    </message>
    <message>
      <source>Broach with carbide inserts</source>
      <translation>Сборная протяжка с твердосплавными вставками</translation>
    </message>
    <message>
      <source>Cardan drive of a gearbox test stand</source>
      <translation>Карданный привод стенда для испытания коробок передач</translation>
    </message>
    <message>
      <source>Centring a die on ropes and a ball seat</source>
      <translation>Центрирование стойки штампа на тросах по сферическому шаблону</translation>
    </message>
    <message>
      <source>Chains</source>
      <translation>Размерные цепи</translation>
    </message>
    <message>
      <source>Chambers of a planetary rotary machine</source>
      <translation>Остаточные объёмы планетарно-роторной гидромашины</translation>
    </message>
    <message>
      <source>Choice of a measuring instrument</source>
      <translation>Выбор средства измерений</translation>
    </message>
    <message>
      <source>Collapse of a tube under outside pressure</source>
      <translation>Смятие трубы внешним давлением</translation>
    </message>
    <message>
      <source>Contact</source>
      <translation>Контакт</translation>
    </message>
    <message>
      <source>Contact stress of a cylindro-bevel gear</source>
      <translation>Контактные напряжения в цилиндро-конической передаче</translation>
    </message>
    <message>
      <source>Corrected</source>
      <translation>Исправлено</translation>
    </message>
    <message>
      <source>Discharge of a capacitive igniter</source>
      <translation>Разряд ёмкостной системы зажигания</translation>
    </message>
    <message>
      <source>Drives</source>
      <translation>Приводы</translation>
    </message>
    <message>
      <source>Dual cycle of a piston engine</source>
      <translation>Цикл Тринклера и тепловой баланс двигателя</translation>
    </message>
    <message>
      <source>Dynamics</source>
      <translation>Динамика</translation>
    </message>
    <message>
      <source>Edgewise bending of strips</source>
      <translation>Гибка пакета шин на ребро</translation>
    </message>
    <message>
      <source>Emissivity of flue gas</source>
      <translation>Степень черноты продуктов сгорания</translation>
    </message>
    <message>
      <source>Feedback control of a Van der Pol cycle</source>
      <translation>Гашение и возбуждение автоколебаний системы Ван дер Поля</translation>
    </message>
    <message>
      <source>Flat rubber-cord disc coupling</source>
      <translation>Плоская резинокордная муфта</translation>
    </message>
    <message>
      <source>Flexibility of an assembly line</source>
      <translation>Коэффициент гибкости сборочной линии</translation>
    </message>
    <message>
      <source>Forming</source>
      <translation>Обработка давлением</translation>
    </message>
    <message>
      <source>From the article</source>
      <translation>Из статьи</translation>
    </message>
    <message>
      <source>Grinding cycle and spark-out</source>
      <translation>Упругие отжатия и цикл круглого шлифования</translation>
    </message>
    <message>
      <source>Highest speed of a stud driver</source>
      <translation>Предельная частота вращения шпинделя шпильковерта</translation>
    </message>
    <message>
      <source>Life of a solid-lubricant coating</source>
      <translation>Ресурс твёрдосмазочного покрытия</translation>
    </message>
    <message>
      <source>Linear motors for a feed axis</source>
      <translation>Выбор линейных двигателей привода подачи</translation>
    </message>
    <message>
      <source>Load sharing in a cycloid reducer</source>
      <translation>Нагрузки в планетарно-цевочном редукторе</translation>
    </message>
    <message>
      <source>Machining</source>
      <translation>Обработка резанием</translation>
    </message>
    <message>
      <source>Matching measured parts into kits</source>
      <translation>Индивидуальный подбор деталей в комплекты</translation>
    </message>
    <message>
      <source>Metrology</source>
      <translation>Метрология</translation>
    </message>
    <message>
      <source>Nitric oxide from a furnace tube</source>
      <translation>Оксид азота в топке газотрубного котла</translation>
    </message>
    <message>
      <source>Not covered</source>
      <translation>Не учитывается</translation>
    </message>
    <message>
      <source>Not reproduced</source>
      <translation>Не воспроизведено</translation>
    </message>
    <message>
      <source>Oil-flooded screw compressor</source>
      <translation>Рабочий цикл маслозаполненного винтового компрессора</translation>
    </message>
    <message>
      <source>Overload of an adaptive friction clutch</source>
      <translation>Перегрузка адаптивной фрикционной муфты с переменным усилением</translation>
    </message>
    <message>
      <source>Own model</source>
      <translation>Собственная модель</translation>
    </message>
    <message>
      <source>Packed-bed air pre-cleaner</source>
      <translation>Насыпной фильтр предварительной очистки воздуха</translation>
    </message>
    <message>
      <source>Pairing of measured shafts and hubs</source>
      <translation>Подбор пар валов и втулок по результатам измерений</translation>
    </message>
    <message>
      <source>Particle sizes of a solid lubricant</source>
      <translation>Дисперсный состав твёрдой смазки</translation>
    </message>
    <message>
      <source>Pin-on-disc test and its run-in</source>
      <translation>Приработка в испытании «палец — диск»</translation>
    </message>
    <message>
      <source>Plate bending on a four-roll machine</source>
      <translation>Гибка листа на четырёхвалковой машине</translation>
    </message>
    <message>
      <source>Press fit of out-of-round parts</source>
      <translation>Соединение с натягом с учётом некруглости</translation>
    </message>
    <message>
      <source>Pressure of a granular fill in a silo</source>
      <translation>Давление сыпучего тела на стенки силоса</translation>
    </message>
    <message>
      <source>Process plans on a dimension graph</source>
      <translation>Выбор технологических процессов по графам размерных связей</translation>
    </message>
    <message>
      <source>Production</source>
      <translation>Производство</translation>
    </message>
    <message>
      <source>Ranking processes by quality and cost</source>
      <translation>Выбор техпроцесса по качеству и затратам</translation>
    </message>
    <message>
      <source>Reproduces the article</source>
      <translation>Воспроизводит статью</translation>
    </message>
    <message>
      <source>Roughness after ball-end milling</source>
      <translation>Шероховатость после фрезерования сферической фрезой</translation>
    </message>
    <message>
      <source>Search for similar parts</source>
      <translation>Поиск похожих деталей по моментам Ху</translation>
    </message>
    <message>
      <source>Slip loss in a ball bearing</source>
      <translation>Проскальзывание шаров в шариковом подшипнике</translation>
    </message>
    <message>
      <source>Springback on a two-roll machine</source>
      <translation>Пружинение листа при гибке на двухвалковой машине</translation>
    </message>
    <message>
      <source>State machine of a controller</source>
      <translation>Автоматная модель логического управления</translation>
    </message>
    <message>
      <source>Static torsion test of a coupling</source>
      <translation>Статические испытания упругой муфты на кручение</translation>
    </message>
    <message>
      <source>Stress</source>
      <translation>Прочность</translation>
    </message>
    <message>
      <source>Textbook closures</source>
      <translation>Дополнено по учебникам</translation>
    </message>
    <message>
      <source>Thermofluid</source>
      <translation>Теплотехника и гидравлика</translation>
    </message>
    <message>
      <source>Tilt of a round face from its image</source>
      <translation>Наклон детали по изображению её торца</translation>
    </message>
    <message>
      <source>Tipping margin of a mobile crane</source>
      <translation>Устойчивость стрелового самоходного крана на выносных опорах</translation>
    </message>
    <message>
      <source>Torsional vibration drive of a spindle</source>
      <translation>Кулисный привод крутильных колебаний шпинделя</translation>
    </message>
    <message>
      <source>Tribology</source>
      <translation>Трибология</translation>
    </message>
    <message>
      <source>Turbomolecular pump</source>
      <translation>Быстрота действия и сжатие турбомолекулярного насоса</translation>
    </message>
    <message>
      <source>Two-plane balancing of a rigid rotor</source>
      <translation>Динамическая балансировка ротора в двух плоскостях</translation>
    </message>
    <message>
      <source>Two-speed multi-spindle nutrunner</source>
      <translation>Двухскоростной многошпиндельный гайковерт</translation>
    </message>
    <message>
      <source>Vibration control with a lagging actuator</source>
      <translation>Активное гашение и возбуждение колебаний при запаздывании управления</translation>
    </message>
    <message>
      <source>Vibration mount from bench tests</source>
      <translation>Жёсткость и демпфирование виброизолятора по стендовым испытаниям</translation>
    </message>
    <message>
      <source>Wheel on a rail: patch and creep force</source>
      <translation>Колесо и рельс: пятно контакта и крип</translation>
    </message>
    <message>
      <source>Wire drawing with back tension</source>
      <translation>Волочение проволоки с противонатяжением</translation>
    </message>
    <message>
      <source>Yield of a press fit in production</source>
      <translation>Выход годных соединений с натягом</translation>
    </message>
  </context>
  <context>
    <name>Mash_Pairing</name>
    <message>
      <source>Pair measured parts</source>
      <translation>Подбор пар по замерам</translation>
    </message>
    <message>
      <source>Select a seat and its bore to choose which measured shaft goes into which hub.</source>
      <translation>Выберите шейку вала и отверстие, чтобы подобрать измеренные валы к ступицам.</translation>
    </message>
  </context>
  <context>
    <name>Mash_ParameterChain</name>
    <message>
      <source>Parametric chain</source>
      <translation>Параметрическая цепь</translation>
    </message>
    <message>
      <source>Select two faces, edges or vertices, then tolerance the constraints, properties or cells that drive their distance or angle.</source>
      <translation>Выберите две грани, ребра или вершины и задайте допуски ограничениям, свойствам или ячейкам, от которых зависит расстояние или угол между ними.</translation>
    </message>
  </context>
  <context>
    <name>Mash_Part</name>
    <message>
      <source>Part and material</source>
      <translation>Деталь и материал</translation>
    </message>
    <message>
      <source>Select solids, or containers of them, to give a material.</source>
      <translation>Выберите тела или их контейнеры, чтобы назначить материал.</translation>
    </message>
  </context>
  <context>
    <name>Mash_Patches</name>
    <message>
      <source>Concentrated contact</source>
      <translation>Локальный контакт</translation>
    </message>
    <message>
      <source>Select two faces that touch at a point or along a line.</source>
      <translation>Выберите две грани, касающиеся в точке или по линии.</translation>
    </message>
  </context>
  <context>
    <name>Mash_PressFit</name>
    <message>
      <source>Press fit</source>
      <translation>Посадка с натягом</translation>
    </message>
    <message>
      <source>Select a shaft's seat and the bore that it sits in. Space hides a part in the way.</source>
      <translation>Выберите шейку вала и отверстие под неё. Пробел скрывает мешающую деталь.</translation>
    </message>
  </context>
  <context>
    <name>Mash_Pressure</name>
    <message>
      <source>Pressure</source>
      <translation>Давление</translation>
    </message>
    <message>
      <source>Select faces to press on; a negative pressure pulls.</source>
      <translation>Выберите грани под давлением; отрицательное давление тянет.</translation>
    </message>
  </context>
  <context>
    <name>Mash_Production</name>
    <message>
      <source>Production</source>
      <translation>Производство</translation>
    </message>
    <message>
      <source>Select a fit or a chain to assemble in numbers.</source>
      <translation>Выберите посадку или цепь для серийной сборки.</translation>
    </message>
  </context>
  <context>
    <name>Mash_ProductionRun</name>
    <message>
      <source>Production run</source>
      <translation>Партия соединений</translation>
    </message>
    <message>
      <source>Simulates many joints of a press fit, with scatter of size, form and friction, and counts those that slip or yield.</source>
      <translation>Моделирует партию соединений с натягом с рассеянием размеров, формы и трения и считает брак по сдвигу и текучести.</translation>
    </message>
  </context>
  <context>
    <name>Mash_Refine</name>
    <message>
      <source>Refine</source>
      <translation>Сгущение сетки</translation>
    </message>
    <message>
      <source>Select faces, edges or vertices to mesh more finely.</source>
      <translation>Выберите грани, рёбра или вершины, где нужна более мелкая сетка.</translation>
    </message>
  </context>
  <context>
    <name>Mash_RemoteForce</name>
    <message>
      <source>Remote force</source>
      <translation>Удалённая сила</translation>
    </message>
    <message>
      <source>Select faces or edges that carry a force which acts at a global point, as on a lever.</source>
      <translation>Выберите грани или рёбра, воспринимающие силу, приложенную в заданной точке, как на рычаге.</translation>
    </message>
  </context>
  <context>
    <name>Mash_Report</name>
    <message>
      <source>Report…</source>
      <translation>Отчёт…</translation>
    </message>
    <message>
      <source>Select results to write as HTML, or nothing to report on the whole document.</source>
      <translation>Выберите результаты для отчёта в HTML или ничего — для отчёта по всему документу.</translation>
    </message>
  </context>
  <context>
    <name>Mash_Rolling</name>
    <message>
      <source>Rolling contact</source>
      <translation>Контакт качения</translation>
    </message>
    <message>
      <source>Select the face that rolls, then its track.</source>
      <translation>Выберите катящуюся грань, затем дорожку качения.</translation>
    </message>
  </context>
  <context>
    <name>Mash_Slide</name>
    <message>
      <source>Select faces that may only slide along themselves: a symmetry plane or a seat.</source>
      <translation>Выберите грани, которые могут лишь скользить вдоль себя: плоскость симметрии или посадочное место.</translation>
    </message>
    <message>
      <source>Slide</source>
      <translation>Скользящая опора</translation>
    </message>
  </context>
  <context>
    <name>Mash_Solve</name>
    <message>
      <source>Solve</source>
      <translation>Рассчитать</translation>
    </message>
    <message>
      <source>Solves the selected studies, contacts, chains and calculations, or else all that lack a current result.</source>
      <translation>Рассчитывает выбранные исследования, контакты, цепи и расчёты, а без выбора — все, где нет актуального результата.</translation>
    </message>
  </context>
  <context>
    <name>Mash_Spin</name>
    <message>
      <source>Loads some parts of a study, or all, with their centrifugal force. Select a cylinder or a circle for the axis, or type it in global coordinates.</source>
      <translation>Нагружает центробежной силой часть деталей исследования или все. Выберите цилиндр или окружность для оси либо задайте её в глобальных координатах.</translation>
    </message>
    <message>
      <source>Spin</source>
      <translation>Вращение</translation>
    </message>
  </context>
  <context>
    <name>Mash_Step</name>
    <message>
      <source>Load step</source>
      <translation>Шаг нагружения</translation>
    </message>
    <message>
      <source>What you add after this acts in a later step, and what acts already stays on. With friction, the order matters.</source>
      <translation>Добавленное далее действует на следующем шаге, а уже приложенное сохраняется. При трении порядок важен.</translation>
    </message>
  </context>
  <context>
    <name>Mash_Studies</name>
    <message>
      <source>Select nothing for a new study. The arrow offers materials and meshing.</source>
      <translation>Для нового исследования ничего не выбирайте. Под стрелкой — материалы и сетка.</translation>
    </message>
    <message>
      <source>Study</source>
      <translation>Исследование</translation>
    </message>
  </context>
  <context>
    <name>Mash_Study</name>
    <message>
      <source>A study holds parts, supports, loads and joints. Add one for each load case or analysis.</source>
      <translation>Исследование содержит детали, закрепления, нагрузки и соединения. Создайте по одному на каждый расчётный случай или вид анализа.</translation>
    </message>
    <message>
      <source>Study</source>
      <translation>Исследование</translation>
    </message>
  </context>
  <context>
    <name>Mash_Supports</name>
    <message>
      <source>Select faces, edges or vertices to fix. The arrow offers other supports.</source>
      <translation>Выберите грани, рёбра или вершины для заделки. Под стрелкой — другие закрепления.</translation>
    </message>
    <message>
      <source>Supports</source>
      <translation>Закрепления</translation>
    </message>
  </context>
  <context>
    <name>Mash_Sweep</name>
    <message>
      <source>Solves the model for each combination of some values, and compares the variants.</source>
      <translation>Рассчитывает модель для каждого сочетания значений и сравнивает варианты.</translation>
    </message>
    <message>
      <source>Sweep</source>
      <translation>Перебор вариантов</translation>
    </message>
  </context>
  <context>
    <name>Mash_ToDrawing</name>
    <message>
      <source>Tolerances to drawing</source>
      <translation>Допуски на чертёж</translation>
    </message>
    <message>
      <source>Writes tolerances and fit classes to the TechDraw dimensions on the same faces.</source>
      <translation>Записывает допуски и посадки в размеры TechDraw на тех же гранях.</translation>
    </message>
  </context>
  <context>
    <name>Mash_ToSpreadsheet</name>
    <message>
      <source>Puts the figures and tables of the selected result in a spreadsheet, or a CSV or XLSX file.</source>
      <translation>Переносит числа и таблицы выбранного результата в электронную таблицу или файл CSV, XLSX.</translation>
    </message>
    <message>
      <source>Summary to spreadsheet</source>
      <translation>Сводка в таблицу</translation>
    </message>
  </context>
  <context>
    <name>Mash_Tolerance</name>
    <message>
      <source>Select two parallel flat faces for a length, or one cylinder or groove for a diameter.</source>
      <translation>Выберите две параллельные плоскости для длины либо цилиндр или канавку для диаметра.</translation>
    </message>
    <message>
      <source>Tolerance</source>
      <translation>Допуск</translation>
    </message>
  </context>
  <context>
    <name>Mash_Torque</name>
    <message>
      <source>Select faces or edges to spread a total torque over.</source>
      <translation>Выберите грани или рёбра, по которым распределится суммарный момент.</translation>
    </message>
    <message>
      <source>Torque</source>
      <translation>Крутящий момент</translation>
    </message>
  </context>
  <context>
    <name>Mash_Traction</name>
    <message>
      <source>Select faces to load with a force per area, such as friction.</source>
      <translation>Выберите грани для силы на единицу площади, например трения.</translation>
    </message>
    <message>
      <source>Traction</source>
      <translation>Распределённая нагрузка</translation>
    </message>
  </context>
  <context>
    <name>Workbench</name>
    <message>
      <source>M&amp;ash</source>
      <translation>M&amp;ash</translation>
    </message>
    <message>
      <source>Mash</source>
      <translation>Mash</translation>
    </message>
    <message>
      <source>Press fits, contact, stress and dimensional chains</source>
      <translation>Посадки с натягом, контакт, напряжения и размерные цепи</translation>
    </message>
  </context>
</TS>
