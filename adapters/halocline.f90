! Couples a Fortran solver to Halocline. Compile and link it with halocline.c, declare the fields and ports, and call
! halocline_serve. It needs Fortran 2008, and may be copied into any project (MIT licence).
!
! A state holds all fields in the order declared. An array on the ports holds all ports in the order declared, with
! a port's components for each point in turn. The flux into the solver is beta - alpha * trace.
module halocline
  use, intrinsic :: iso_c_binding
  use, intrinsic :: iso_fortran_env, only: output_unit
  implicit none
  private
  public :: halocline_field, halocline_port, halocline_measure, halocline_flag, halocline_fail, halocline_retry
  public :: halocline_serve

  integer, parameter, public :: dp = c_double, byte = c_int8_t

  ! Asks for the u with (u - from) / step = operator(u, time) + load + the ports' fluxes. Lagged terms are taken at
  ! `about`, and an iteration starts from `guess`. `load` is associated only for a solver with `residual`.
  type, public :: halocline_request
    real(dp) :: time, step
    real(dp), pointer, dimension(:) :: from, about, guess, load, alpha, beta
  end type

  ! Asks to advance from `start` to `end`. The conditions change linearly, from alpha0 and beta0 to alpha1 and beta1.
  type, public :: halocline_window
    real(dp) :: start, end
    real(dp), pointer, dimension(:) :: alpha0, beta0, alpha1, beta1
  end type

  abstract interface
    subroutine initial_of(time, state)
      import
      real(dp), intent(in) :: time
      real(dp), intent(out) :: state(:)
    end subroutine
    subroutine trace_of(state, values)
      import
      real(dp), intent(in) :: state(:)
      real(dp), intent(out) :: values(:)
    end subroutine
    subroutine solve_of(request, state)
      import
      type(halocline_request), intent(in) :: request
      real(dp), intent(out) :: state(:)
    end subroutine
    ! `received` is the time integral of the flux applied, and `time` the time reached.
    subroutine advance_of(window, state, received, time)
      import
      type(halocline_window), intent(in) :: window
      real(dp), intent(out) :: state(:), received(:), time
    end subroutine
    ! For `residual`, the load. For `errors`, the distances from a known solution in L2 and in the H1 seminorm.
    subroutine values_of(state, time, values)
      import
      real(dp), intent(in) :: state(:), time
      real(dp), intent(out) :: values(:)
    end subroutine
    real(dp) function inner_of(a, b)
      import
      real(dp), intent(in) :: a(:), b(:)
    end function
    ! One sum for each component, 64 at most.
    subroutine integral_of(state, sums)
      import
      real(dp), intent(in) :: state(:)
      real(dp), allocatable, intent(out) :: sums(:)
    end subroutine
    subroutine save_of(saved)
      import
      integer(byte), allocatable, intent(out) :: saved(:)
    end subroutine
    subroutine restore_of(saved)
      import
      integer(byte), intent(in) :: saved(:)
    end subroutine
    ! For a relaxation stage: a linear smoothing; and, beside `advance`, a state that replaces the solver's own.
    subroutine filter_of(state, radius, filtered)
      import
      real(dp), intent(in) :: state(:), radius
      real(dp), intent(out) :: filtered(:)
    end subroutine
    subroutine assign_of(state)
      import
      real(dp), intent(in) :: state(:)
    end subroutine
  end interface

  ! The structures and functions of halocline.c.
  type, bind(C) :: c_request
    real(dp) :: time, step
    type(c_ptr) :: from, about, guess, load, alpha, beta
  end type
  type, bind(C) :: c_window
    real(dp) :: start, end
    type(c_ptr) :: alpha0, beta0, alpha1, beta1
  end type
  type, bind(C) :: c_solver
    type(c_funptr) :: initial, trace, solve, advance, residual, inner, integral, errors, save, restore, filter, assign
  end type

  interface
    subroutine c_field(name, size, multiplier) bind(C, name='halocline_field')
      import
      character(kind=c_char), intent(in) :: name(*)
      integer(c_int), value :: size, multiplier
    end subroutine
    subroutine c_port(name, count, components, weights, points, segments, ends) bind(C, name='halocline_port')
      import
      character(kind=c_char), intent(in) :: name(*)
      integer(c_int), value :: count, components, segments
      real(dp), intent(in) :: weights(*)
      type(c_ptr), value :: points, ends
    end subroutine
    ! The area, or the length in one dimension.
    subroutine halocline_measure(measure) bind(C)
      import
      real(dp), value :: measure
    end subroutine
    subroutine c_serve(solver) bind(C, name='halocline_serve')
      import
      type(c_solver), intent(in) :: solver
    end subroutine
  end interface

  abstract interface
    subroutine c_text(text) bind(C)
      import
      character(kind=c_char), intent(in) :: text(*)
    end subroutine
  end interface
  procedure(c_text), bind(C, name='halocline_quantity') :: c_quantity
  procedure(c_text), bind(C, name='halocline_flag') :: c_flag
  procedure(c_text), bind(C, name='halocline_fail') :: c_fail
  procedure(c_text), bind(C, name='halocline_retry') :: c_retry

  integer :: state_size = 0, trace_size = 0
  integer(byte), allocatable, target :: kept(:)
  procedure(initial_of), pointer :: own_initial
  procedure(trace_of), pointer :: own_trace
  procedure(solve_of), pointer :: own_solve
  procedure(advance_of), pointer :: own_advance
  procedure(values_of), pointer :: own_residual, own_errors
  procedure(inner_of), pointer :: own_inner
  procedure(integral_of), pointer :: own_integral
  procedure(save_of), pointer :: own_save
  procedure(restore_of), pointer :: own_restore
  procedure(filter_of), pointer :: own_filter
  procedure(assign_of), pointer :: own_assign

contains

  ! A part of the state. A pressure is a multiplier.
  subroutine halocline_field(name, size, multiplier)
    character(*), intent(in) :: name
    integer, intent(in) :: size
    logical, intent(in), optional :: multiplier
    integer(c_int) :: flag
    flag = 0
    if (present(multiplier)) flag = merge(1_c_int, 0_c_int, multiplier)
    call c_field(trim(name)//c_null_char, int(size, c_int), flag)
    state_size = state_size + size
  end subroutine

  ! A column of `points` is x, y; one of `segments` is x0, y0, x1, y1. `quantities` names each component.
  subroutine halocline_port(name, weights, components, points, segments, quantities)
    character(*), intent(in) :: name
    character(*), intent(in), optional :: quantities(:)
    real(dp), intent(in) :: weights(:)
    integer, intent(in), optional :: components
    real(dp), intent(in), optional :: points(:, :), segments(:, :)
    real(dp), allocatable, target :: xy(:, :), ends(:, :)
    type(c_ptr) :: at_xy, at_ends
    integer(c_int) :: width, count
    integer :: k
    width = 1
    count = 0
    at_xy = c_null_ptr
    at_ends = c_null_ptr
    if (present(components)) width = int(components, c_int)
    if (present(points)) then
      if (any(shape(points) /= [2, size(weights)])) error stop 'halocline_port: points needs the shape (2, size(weights))'
      allocate (xy, source=points)
      at_xy = c_loc(xy)
    end if
    if (present(segments)) then
      if (size(segments, 1) /= 4) error stop 'halocline_port: segments needs the shape (4, :)'
      allocate (ends, source=segments)
      at_ends = c_loc(ends)
      count = size(segments, 2, c_int)
    end if
    call c_port(trim(name)//c_null_char, size(weights, kind=c_int), width, weights, at_xy, count, at_ends)
    trace_size = trace_size + width*size(weights)
    if (.not. present(quantities)) return
    do k = 1, size(quantities)
      call c_quantity(trim(quantities(k))//c_null_char)
    end do
  end subroutine

  ! 'unforced', 'explicit' or 'stabilised'.
  subroutine halocline_flag(name)
    character(*), intent(in) :: name
    call c_flag(trim(name)//c_null_char)
  end subroutine

  ! Within a call, before it returns: it has failed, and the run ends.
  subroutine halocline_fail(message)
    character(*), intent(in) :: message
    call c_fail(trim(message)//c_null_char)
  end subroutine

  ! Likewise, but a shorter step might succeed: an adaptive run tries again.
  subroutine halocline_retry(message)
    character(*), intent(in) :: message
    call c_retry(trim(message)//c_null_char)
  end subroutine

  ! Answers Halocline's calls, and returns when the run is over. Give one or both of `solve` and `advance`.
  subroutine halocline_serve(initial, trace, solve, advance, residual, inner, integral, errors, save, restore, &
                             filter, assign)
    procedure(initial_of) :: initial
    procedure(trace_of) :: trace
    procedure(solve_of), optional :: solve
    procedure(advance_of), optional :: advance
    procedure(values_of), optional :: residual, errors
    procedure(inner_of), optional :: inner
    procedure(integral_of), optional :: integral
    procedure(save_of), optional :: save
    procedure(restore_of), optional :: restore
    procedure(filter_of), optional :: filter
    procedure(assign_of), optional :: assign
    own_initial => initial
    own_trace => trace
    if (present(solve)) own_solve => solve
    if (present(advance)) own_advance => advance
    if (present(residual)) own_residual => residual
    if (present(inner)) own_inner => inner
    if (present(integral)) own_integral => integral
    if (present(errors)) own_errors => errors
    if (present(save)) own_save => save
    if (present(restore)) own_restore => restore
    if (present(filter)) own_filter => filter
    if (present(assign)) own_assign => assign
    call c_serve(c_solver(c_funloc(on_initial), c_funloc(on_trace), &
                          offered(present(solve), c_funloc(on_solve)), &
                          offered(present(advance), c_funloc(on_advance)), &
                          offered(present(residual), c_funloc(on_residual)), &
                          offered(present(inner), c_funloc(on_inner)), &
                          offered(present(integral), c_funloc(on_integral)), &
                          offered(present(errors), c_funloc(on_errors)), &
                          offered(present(save), c_funloc(on_save)), &
                          offered(present(restore), c_funloc(on_restore)), &
                          offered(present(filter), c_funloc(on_filter)), &
                          offered(present(assign), c_funloc(on_assign))))
  end subroutine

  type(c_funptr) function offered(given, callback)
    logical, intent(in) :: given
    type(c_funptr), value :: callback
    offered = c_null_funptr
    if (given) offered = callback
  end function

  function array_at(address, length) result(array)
    type(c_ptr), intent(in) :: address
    integer, intent(in) :: length
    real(dp), pointer :: array(:)
    array => null()
    if (c_associated(address)) call c_f_pointer(address, array, [length])
  end function

  subroutine on_initial(time, state) bind(C, name='')
    real(dp), value :: time
    real(dp), intent(out) :: state(state_size)
    call own_initial(time, state)
  end subroutine

  ! It follows every step, which makes it the place to pass on what the solver has printed.
  subroutine on_trace(state, values) bind(C, name='')
    real(dp), intent(in) :: state(state_size)
    real(dp), intent(out) :: values(trace_size)
    call own_trace(state, values)
    flush (output_unit)
  end subroutine

  subroutine on_solve(given, state) bind(C, name='')
    type(c_request), intent(in) :: given
    real(dp), intent(out) :: state(state_size)
    type(halocline_request) :: request
    request%time = given%time
    request%step = given%step
    request%from => array_at(given%from, state_size)
    request%about => array_at(given%about, state_size)
    request%guess => array_at(given%guess, state_size)
    request%load => array_at(given%load, state_size)
    request%alpha => array_at(given%alpha, trace_size)
    request%beta => array_at(given%beta, trace_size)
    call own_solve(request, state)
  end subroutine

  real(dp) function on_advance(given, state, received) bind(C, name='')
    type(c_window), intent(in) :: given
    real(dp), intent(out) :: state(state_size), received(trace_size)
    type(halocline_window) :: window
    window%start = given%start
    window%end = given%end
    window%alpha0 => array_at(given%alpha0, trace_size)
    window%beta0 => array_at(given%beta0, trace_size)
    window%alpha1 => array_at(given%alpha1, trace_size)
    window%beta1 => array_at(given%beta1, trace_size)
    call own_advance(window, state, received, on_advance)
  end function

  subroutine on_residual(state, time, load) bind(C, name='')
    real(dp), intent(in) :: state(state_size)
    real(dp), value :: time
    real(dp), intent(out) :: load(state_size)
    call own_residual(state, time, load)
  end subroutine

  real(dp) function on_inner(a, b) bind(C, name='')
    real(dp), intent(in) :: a(state_size), b(state_size)
    on_inner = own_inner(a, b)
  end function

  integer(c_int) function on_integral(state, sums) bind(C, name='')
    real(dp), intent(in) :: state(state_size)
    real(dp), intent(out) :: sums(64)
    real(dp), allocatable :: found(:)
    call own_integral(state, found)
    if (size(found) > size(sums)) error stop 'halocline: integral gave more than 64 sums'
    sums(:size(found)) = found
    on_integral = size(found, kind=c_int)
  end function

  subroutine on_errors(state, time, norms) bind(C, name='')
    real(dp), intent(in) :: state(state_size)
    real(dp), value :: time
    real(dp), intent(out) :: norms(2)
    call own_errors(state, time, norms)
  end subroutine

  type(c_ptr) function on_save(length) bind(C, name='')
    integer(c_size_t), intent(out) :: length
    call own_save(kept)
    length = size(kept, kind=c_size_t)
    on_save = c_null_ptr
    if (length > 0) on_save = c_loc(kept)
  end function

  subroutine on_restore(saved, length) bind(C, name='')
    integer(c_size_t), value :: length
    integer(byte), intent(in) :: saved(length)
    call own_restore(saved)
  end subroutine

  subroutine on_filter(state, radius, filtered) bind(C, name='')
    real(dp), intent(in) :: state(state_size)
    real(dp), value :: radius
    real(dp), intent(out) :: filtered(state_size)
    call own_filter(state, radius, filtered)
  end subroutine

  subroutine on_assign(state) bind(C, name='')
    real(dp), intent(in) :: state(state_size)
    call own_assign(state)
  end subroutine
end module
